import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, STATUS_CODES } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { WebSocketServer } from "ws";
import { reasonOf } from "../../core/problem";
import type { Api } from "../../main/api/api";
import { type PageFile, pageFile } from "../page";
import { createDoor, type Door } from "./door";
import { carryApi } from "./socket";

const USUAL_PORT = 7370;
/** The largest log that can be imported, 250 MB, in Base64. Only a socket that has shown the token gets this far. */
const LARGEST_REQUEST = 340_000_000;
const MOST_CONNECTIONS = 256;

const LISTEN_FAILURES = new Map([
  ["EADDRINUSE", "Another program uses that port. Give another with --port."],
  ["EACCES", "This user may not use that port. Give one above 1023 with --port."],
  ["EADDRNOTAVAIL", "That is not an address of this computer."],
]);

export interface ServeOptions {
  host: string;
  /** By default the usual one, or any other if that is taken. */
  port?: number;
  /** Where a proxy in front is reached, such as `https://bots.example.org`. */
  origin?: string;
}

export interface EditorServer {
  /** To open in a browser. It holds the token. */
  address: string;
  stop(): Promise<void>;
}

async function listen(server: Server, { host, port }: ServeOptions): Promise<number> {
  try {
    await once(server.listen(port ?? USUAL_PORT, host), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE" && port === undefined) return listen(server, { host, port: 0 });
    const why = LISTEN_FAILURES.get(code) ?? reasonOf(error);
    throw new Error(`Earshot cannot listen on ${host}, port ${port ?? USUAL_PORT}. ${why}`);
  }
}

/** The page's files are the same for everyone. All that is private crosses the socket, which takes the token. */
async function answerTo({ method, url = "", headers }: IncomingMessage, door: Door): Promise<PageFile> {
  const refusal = (status: number, body: string): PageFile => ({
    status,
    headers: { "content-type": "text/plain" },
    body,
  });
  if (!door.knowsHost(headers)) return refusal(403, "Earshot is not served under this name. See --origin.");
  if (method !== "GET" && method !== "HEAD") return refusal(405, "Only GET is served.");
  return pageFile(url.replace(/\?.*/s, ""), "'self'");
}

function addressOf({ host, origin }: ServeOptions, port: number): string {
  const reachable = host === "0.0.0.0" || host === "::" ? "localhost" : host;
  return origin ?? `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${port}`;
}

export async function serveEditor(api: Api, options: ServeOptions): Promise<EditorServer> {
  const door = createDoor(options);
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: LARGEST_REQUEST,
    handleProtocols: () => "earshot",
  });
  const server = createServer(async (request, response) => {
    const { status, headers, body } = await answerTo(request, door);
    response.writeHead(status, headers).end(body);
  });
  server.maxConnections = MOST_CONNECTIONS;
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", () => {});
    const status = request.url === "/api" ? door.refusalOf(request.headers) : 404;
    if (status)
      socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
    else sockets.handleUpgrade(request, socket, head, (accepted) => carryApi(api, accepted));
  });

  const port = await listen(server, options);
  return {
    // Browsers send nothing after the # to any server or proxy.
    address: `${addressOf(options, port)}/#token=${door.token}`,
    async stop() {
      const closed = once(server.close(), "close");
      for (const socket of sockets.clients) socket.terminate();
      server.closeAllConnections();
      await closed;
    },
  };
}
