import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { freePort, LOOPBACK, listen } from "./ports";

export interface WebRequest {
  method: string;
  /** With its query. */
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface WebServer {
  port: number;
  /** `http://127.0.0.1:PORT`. */
  url: string;
  requests: WebRequest[];
  stop(): Promise<void>;
}

export type WebHandler = (response: ServerResponse, request: WebRequest) => unknown;

export async function startWebServer(handle: WebHandler): Promise<WebServer> {
  const requests: WebRequest[] = [];
  const server = createServer(async (incoming, response) => {
    const { method = "", url: path = "", headers } = incoming;
    const request = { method, path, headers, body: await text(incoming) };
    requests.push(request);
    handle(response, request);
  });
  const port = await freePort();
  await listen(server, port);
  return {
    port,
    url: `http://${LOOPBACK}:${port}`,
    requests,
    stop() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
