import type { RawData, WebSocket } from "ws";
import { isRecord } from "../../core/json";
import type { Api } from "../../main/api/api";

/** A page that has stopped reading is dropped, and starts afresh when it comes back. */
const MOST_UNREAD = 128_000_000;
/** Proxies close a socket that stays silent for a minute. */
const PING_EVERY = 30_000;
/** RFC 6455, 7.4.1. */
const NOT_UNDERSTOOD = 1007;

function callIn(data: RawData): Record<string, unknown> | undefined {
  try {
    const call: unknown = JSON.parse(data.toString());
    return isRecord(call) && typeof call.id === "number" ? call : undefined;
  } catch {
    return undefined;
  }
}

/** Carries the API: `{ id, name, input }` comes in, and `{ id, reply }` or `{ event }` goes out. */
export function carryApi(api: Api, socket: WebSocket): void {
  function send(message: object): void {
    if (socket.bufferedAmount > MOST_UNREAD) socket.terminate();
    else socket.send(JSON.stringify(message));
  }

  const stopListening = api.listen((event) => send({ event }));
  const pinging = setInterval(() => socket.ping(), PING_EVERY);
  socket.on("message", async (data) => {
    const call = callIn(data);
    if (call) send({ id: call.id, reply: await api.request(call.name, call.input) });
    else socket.close(NOT_UNDERSTOOD, "A request is { id, name, input } in JSON.");
  });
  // The library closes the socket itself after an error, with the fitting code.
  socket.on("error", () => {});
  socket.on("close", () => {
    stopListening();
    clearInterval(pinging);
  });
}
