import { connect, createServer, type Socket } from "node:net";
import { freePort, LOOPBACK, listen } from "./ports";

/** `up` is from the client to the server. */
export type Direction = "up" | "down" | "both";

/** A bad network between a client and a server on loopback. */
export interface TcpProxy {
  port: number;
  /** How many connections it has taken so far. */
  readonly accepted: number;
  /** How many are open now. */
  readonly open: number;
  /** How many bytes it has thrown away so far. */
  readonly swallowed: number;
  /** Everything that clients have sent, as Latin-1: to see what crossed the wire unencrypted. */
  sent(): string;
  /** Ends every open connection at both ends, without a goodbye. */
  cut(): void;
  /** Holds traffic for this many milliseconds, in order. */
  delay(milliseconds: number): void;
  /** Throws traffic away, on new connections too. One end's closing is then kept from the other as well. */
  swallow(direction?: Direction): void;
  /** Lets what a client sends next through as far as the end of `text`, and none of its bytes after that. */
  breakAfter(text: string): void;
  /** Stops listening, so that new connections are refused. Open ones go on. */
  refuse(): void;
  /** Undoes `delay`, `swallow` and `refuse`. A connection that has lost bytes stays silent until it is cut. */
  restore(): Promise<void>;
  stop(): Promise<void>;
}

export async function startProxy(target: number): Promise<TcpProxy> {
  const port = await freePort();
  const clients = new Set<Socket>();
  const sockets = new Set<Socket>();
  const sent: Buffer[] = [];
  let swallowing: Direction | undefined;
  let lastWords: string | undefined;
  let lag = 0;
  let accepted = 0;
  let swallowed = 0;

  function relay(from: Socket, to: Socket, direction: Direction): void {
    let holed = false;
    let queue = Promise.resolve();
    const isSilent = (): boolean => holed || swallowing === direction || swallowing === "both";
    function inTurn(act: () => void): void {
      const due = lag > 0 && new Promise((resolve) => setTimeout(resolve, lag).unref());
      queue = queue.then(() => due).then(act);
    }
    sockets.add(from.setNoDelay());
    from.on("error", () => {});
    from.on("data", (chunk: Buffer) => {
      if (direction === "up") sent.push(chunk);
      holed = isSilent();
      let passed = holed ? 0 : chunk.length;
      if (!holed && direction === "up" && lastWords && chunk.includes(lastWords)) {
        passed = chunk.indexOf(lastWords) + lastWords.length;
        [holed, lastWords] = [true, undefined];
      }
      swallowed += chunk.length - passed;
      if (passed > 0) inTurn(() => to.write(chunk.subarray(0, passed)));
    });
    from.on("close", () => {
      sockets.delete(from);
      clients.delete(from);
      if (!isSilent()) inTurn(() => to.end());
    });
  }

  const server = createServer((client) => {
    accepted += 1;
    clients.add(client);
    const upstream = connect(target, LOOPBACK);
    relay(client, upstream, "up");
    relay(upstream, client, "down");
  });
  await listen(server, port);

  function cut(): void {
    for (const socket of sockets) socket.destroy();
  }

  return {
    port,
    get accepted() {
      return accepted;
    },
    get open() {
      return clients.size;
    },
    get swallowed() {
      return swallowed;
    },
    sent: () => Buffer.concat(sent).toString("latin1"),
    cut,
    delay(milliseconds) {
      lag = milliseconds;
    },
    swallow(direction = "both") {
      swallowing = direction;
    },
    breakAfter(text) {
      lastWords = text;
    },
    refuse: () => void server.close(),
    async restore() {
      lag = 0;
      swallowing = undefined;
      if (!server.listening) await listen(server, port);
    },
    async stop() {
      cut();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
