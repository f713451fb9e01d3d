import type { Socket } from "node:net";
import { type IrcMessage, ircLineParser } from "irc-framework";
import type { IrcAccount } from "../../../core/accounts/irc";
import { serverOf } from "../../../core/accounts/irc-names";
import type { Failure } from "../../../core/accounts/state";
import type { Cancel } from "../../../core/clock";
import { reasonOf } from "../../../core/problem";
import { socketFailure } from "../dial";
import type { LinkHost } from "../link";
import { type Credentials, secretsIn } from "./credentials";
import { endingIn } from "./endings";
import { createLineReader } from "./line-reader";
import { maskLine } from "./mask";
import { createNegotiator, type Negotiator } from "./negotiator";
import { createSelf, type Self } from "./self";

export interface Line extends IrcMessage {
  /** The last parameter. */
  text: string;
  /** The bot itself sent it. */
  own: boolean;
  /** As it arrived, with secrets masked. */
  masked: string;
}

/** One connection to a server, line by line. Its listeners and timers end with it. */
export interface Wire extends Pick<Negotiator, "network" | "fold" | "modes"> {
  readonly host: LinkHost<IrcAccount>;
  readonly self: Self;
  ended(): boolean;
  begin(): void;
  /** At once, past the outbox: for what keeps the connection up, and for packets whose turn has come. */
  write(line: string): void;
  /** Calls `send` when the outbox has room for one more line, unless the connection has ended by then. */
  inTurn(send: () => void, to?: string): void;
  /**
   * Calls back once the server has dealt with everything written so far. What it gives tells whether the server has
   * got past every earlier `sync`.
   */
  sync(callback: () => void): () => boolean;
  /** Listeners are called in the order in which they were added. */
  onLine(listener: (line: Line) => void): Cancel;
  onEnd(listener: (failure: Failure) => void): Cancel;
  after(delay: number, callback: () => void): Cancel;
  same(a: string | undefined, b: string | undefined): boolean;
  end(failure: Failure): void;
}

/** The outbox's lane for what is addressed to nobody. No nick or channel can be called this. */
const THE_SERVER = "the server";

export function createWire(socket: Socket, host: LinkHost<IrcAccount>, credentials: Credentials): Wire {
  const server = serverOf(host.account()).host;
  const secrets = secretsIn(credentials);
  const negotiator = createNegotiator(write);
  const self = createSelf(credentials.nick, same);
  const lineListeners = new Set<(line: Line) => void>();
  const endListeners = new Set<(failure: Failure) => void>();
  const syncs = new Map<string, () => void>();
  let syncCount = 0;
  let ended = false;

  function same(a: string | undefined, b: string | undefined): boolean {
    return a !== undefined && b !== undefined && negotiator.fold(a) === negotiator.fold(b);
  }

  function write(line: string): void {
    if (!socket.writable) return;
    // The last defence against a second command, whoever built the line.
    const safe = line.replace(/[\r\n\0]/g, " ");
    socket.write(`${safe}\r\n`);
    host.raw("out", maskLine(safe, secrets));
  }

  function read(raw: string): void {
    const message = ircLineParser(raw);
    // Only servers send numerics. The library takes one whose name has no dot, such as a bouncer, for a person.
    if (/^\d{3}$/.test(message.command))
      Object.assign(message, { nick: "", hostname: message.hostname || message.nick });
    const text = message.params.at(-1) ?? "";
    const own = self.registered && same(message.nick, self.nick);
    const line = { ...message, text, own, masked: maskLine(raw, secrets) };
    host.raw("in", line.masked);
    if (line.command === "PING") write(`PONG :${text}`);
    self.read(line);
    for (const listener of [...lineListeners]) if (!ended) guarded(() => listener(line));
    const ending = endingIn(message, self.registered);
    if (ending) end(ending);
    // After the listeners, so that one who ends a failed login does so before the library carries on with it.
    if (!ended) negotiator.read(message, raw);
    if (line.command === "PONG") settleSync(text);
  }

  function settleSync(token: string): void {
    const callback = syncs.get(token);
    syncs.delete(token);
    if (!ended) callback?.();
  }

  function guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      host.warn(`A line from the server could not be handled: ${reasonOf(error)}`);
    }
  }

  function onEnd(listener: (failure: Failure) => void): Cancel {
    endListeners.add(listener);
    return () => void endListeners.delete(listener);
  }

  function end(failure: Failure): void {
    if (ended) return;
    ended = true;
    socket.destroy();
    for (const listener of endListeners) listener(failure);
  }

  const broke = (error?: Error): void => end(socketFailure(error, server, self.registered ? "connect" : "login"));
  socket.on(
    "data",
    createLineReader((raw) => ended || guarded(() => read(raw))),
  );
  socket.on("error", broke);
  socket.on("close", () => broke());

  return {
    host,
    self,
    network: negotiator.network,
    fold: negotiator.fold,
    modes: negotiator.modes,
    ended: () => ended,
    begin: () => negotiator.begin(credentials),
    write,
    inTurn: (send, to = THE_SERVER) => host.enqueue(to, { send: async () => void (ended || send()) }),
    sync(callback) {
      const token = `earshot-${++syncCount}`;
      syncs.set(token, callback);
      write(`PING ${token}`);
      return () => syncs.keys().next().value === token;
    },
    onLine(listener) {
      lineListeners.add(listener);
      return () => void lineListeners.delete(listener);
    },
    onEnd,
    after(delay, callback) {
      if (ended) return () => {};
      const cancel = (): void => {
        cancelTimer();
        endListeners.delete(cancel);
      };
      const cancelTimer = host.clock.at(host.clock.now() + delay, () => {
        endListeners.delete(cancel);
        callback();
      });
      onEnd(cancel);
      return cancel;
    },
    same,
    end,
  };
}
