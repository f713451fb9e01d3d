import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import type { ListenOptions } from "node:net";
import { unescape as unescapeQuery } from "node:querystring";
import type { Duplex } from "node:stream";
import { describeDuration } from "../../core/duration";
import type { Json } from "../../core/json";
import { LIMITS } from "../../core/limits";
import { readData, readJson } from "../../core/notifiers/data";
import { reasonOf } from "../../core/problem";
import { decodeText } from "../files/decode";
import { readAtMost, TooLarge } from "../outside/read-at-most";
import { charsetIn } from "../outside/request";
import { type Fire, noSuchNotifier } from "./ports";

export interface Answer {
  status: number;
  text: string;
}

export interface CallServerOptions {
  /** With none, every call is refused. */
  secret(): string | undefined;
  fire: Fire;
  /** How long a caller is kept waiting for the actions before it is told that they are under way. */
  patience?: number;
  /** How each call ended. */
  onCall?(answer: Answer): void;
}

export interface CallServer {
  /** Lets the calls under way finish first. */
  stop(): Promise<void>;
}

const TOO_SLOW: Answer = {
  status: 408,
  text: `The request did not arrive in full within ${describeDuration(LIMITS.outsideTime)}.`,
};
const GARBLED: Answer = { status: 400, text: "The request is not plain HTTP, or its headers are too long." };
const MOST_CONNECTIONS = 256;
const MOST_CALLS = 1000;

/** Takes `POST /NAME` from those who know the secret, and fires the notifier NAME with the body as its data. */
export async function serveCalls(address: ListenOptions, options: CallServerOptions): Promise<CallServer> {
  const { secret, fire, patience, onCall } = options;
  const calls = new Set<Promise<void>>();
  let stopping = false;

  async function take(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const call = await readCall(request, secret);
    const full = stopping || calls.size >= MOST_CALLS;
    if ("status" in call || full) {
      const answer = "status" in call ? call : { status: 503, text: "The bot cannot take more calls just now." };
      onCall?.(answer);
      return respond(response, answer);
    }
    const timer = patience && setTimeout(respond, patience, response, { status: 202, text: "Under way." });
    const done = outcomeOf(fire, call.name, call.data).then((answer) => {
      clearTimeout(timer);
      calls.delete(done);
      onCall?.(answer);
      respond(response, answer);
    });
    calls.add(done);
  }

  const time = LIMITS.outsideTime;
  const limits = { requestTimeout: time, headersTimeout: time, connectionsCheckingInterval: 1000 };
  const server = createServer(limits, (request, response) => void take(request, response));
  server.maxConnections = MOST_CONNECTIONS;
  server.on("clientError", refuse);
  await listen(server, address);
  return {
    async stop() {
      stopping = true;
      const closed = new Promise((resolve) => server.close(resolve));
      await Promise.all(calls);
      // The last answers are written to their sockets in the next turn.
      setImmediate(() => server.closeAllConnections());
      await closed;
    },
  };
}

function listen(server: Server, address: ListenOptions): Promise<void> {
  return new Promise((resolve, reject) => server.on("error", reject).listen(address, resolve));
}

/** Node would answer a late or garbled request by itself, but without saying why. */
function refuse({ code }: NodeJS.ErrnoException, socket: Duplex): void {
  const { status, text } = code === "ERR_HTTP_REQUEST_TIMEOUT" ? TOO_SLOW : GARBLED;
  if (socket.writable) socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${text}\n`);
  socket.destroy();
}

function respond(response: ServerResponse, { status, text }: Answer): void {
  if (response.headersSent) return;
  const headers = { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff" };
  response.writeHead(status, { ...headers, ...(status === 405 && { allow: "POST" }) }).end(`${text}\n`);
}

async function outcomeOf(fire: Fire, name: string, data: Json): Promise<Answer> {
  try {
    return (await fire(name, data)) ? { status: 200, text: "Done." } : { status: 404, text: noSuchNotifier(name) };
  } catch (error) {
    return { status: 500, text: reasonOf(error) };
  }
}

async function readCall(
  request: IncomingMessage,
  secret: () => string | undefined,
): Promise<{ name: string; data: Json } | Answer> {
  if (request.method !== "POST") return { status: 405, text: "Call a notifier with POST /NAME." };
  const [, path = "", query] = /^\/?([^?]*)\??(.*)$/s.exec(request.url ?? "") ?? [];
  try {
    const limit = LIMITS.webhookBodyBytes;
    if (Number(request.headers["content-length"]) > limit) throw new TooLarge("The body", limit);
    const body = await readAtMost(request, limit, "The body");
    const key = secret();
    if (!key) return { status: 503, text: "The webhook's secret is not set." };
    if (!knowsSecret(request, new URLSearchParams(query), body, key))
      return { status: 401, text: "The token or the signature is missing or wrong." };
    const name = unescapeQuery(path.replace(/\/$/, ""));
    return { name, data: dataOf(body, request.headers["content-type"] ?? "") };
  } catch (error) {
    if (error instanceof TooLarge) return { status: 413, text: error.message };
    if (!request.complete) return TOO_SLOW;
    return { status: 400, text: `The body could not be read. ${reasonOf(error)}` };
  }
}

function knowsSecret({ headers }: IncomingMessage, query: URLSearchParams, body: Buffer, secret: string): boolean {
  const signature = headers["x-hub-signature-256"];
  if (signature) return same(String(signature), `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`);
  const sent = /^Bearer +(.+)$/i.exec(headers.authorization ?? "")?.[1] ?? headers["x-gitlab-token"];
  return same(sent ? Buffer.from(String(sent), "latin1").toString() : (query.get("token") ?? ""), secret);
}

function same(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}

function dataOf(body: Buffer, type: string): Json {
  const { text } = decodeText(body, charsetIn(type));
  if (/^[^;]*json/i.test(type) && text.trim() !== "") return readJson(text);
  // `curl -d` calls anything a form, so it has to look like one too.
  if (!/x-www-form-urlencoded/i.test(type) || !/^[\w%+.-][\w%+.[\]-]*=\S*$/.test(text)) return readData(text);
  const form = new URLSearchParams(text);
  const payload = form.get("payload");
  return payload === null ? Object.fromEntries(form) : readData(payload);
}
