import type { Cancel } from "../../../core/clock";
import { Undeliverable } from "../link";
import { createRecent } from "../recent";
import type { Keepalive } from "./keepalive";
import { refusalIn } from "./refusals";
import { failureOf } from "./standard-replies";
import type { Line, Wire } from "./wire";

/** Finds out what became of the lines that the bot said, as far as the server lets on. */
export interface Receipts {
  /** For a line just written. Rejects if the server refuses it, or if the link ends before it is confirmed. */
  expect(target: string): Promise<void>;
}

interface Unconfirmed {
  target: string;
  resolve(): void;
  reject(error: Error): void;
}

const CANNOT_SEND = /^(401|403|404|407|408|415|477|486|489|531|716)$/;
const ECHO_PATIENCE = 10_000;
const REMEMBERED = 100;
/** Without echoes, a refusal that comes later than this is about something other than the bot's last line. */
const REFUSAL_TIME = 30_000;

export function createReceipts(wire: Wire, keepalive: Keepalive): Receipts {
  const { host } = wire;
  const unconfirmed: Unconfirmed[] = [];
  const lastSpoken = createRecent<number>(REMEMBERED);
  let sinceLastHeard = 0;
  let cancelWatch: Cancel | undefined;

  /** The server works in order, so what came before a line that it has answered is done with too. */
  function takeThrough(index: number): Unconfirmed | undefined {
    const taken = unconfirmed.splice(0, index + 1);
    const last = taken.pop();
    for (const { resolve } of taken) resolve();
    watch();
    return last;
  }

  /** A server may swallow a line without an echo. Its answer to a ping tells that from a dead link. */
  function watch(): void {
    cancelWatch?.();
    if (unconfirmed.length === 0) return;
    cancelWatch = wire.after(ECHO_PATIENCE, () => {
      const last = unconfirmed.at(-1);
      keepalive.check(() => last && takeThrough(unconfirmed.indexOf(last))?.resolve());
    });
  }

  function take(target: string | undefined): Unconfirmed | undefined {
    const index = unconfirmed.findIndex((line) => wire.same(bare(line.target), bare(target ?? "")));
    return index < 0 ? undefined : takeThrough(index);
  }

  const bare = (target: string): string => wire.network.extractTargetGroup(target)?.target ?? target;

  /** A FAIL that names no target is about the oldest line that has had no echo. */
  function targetOfFailure(line: Line): string | undefined {
    const context = failureOf(line, "PRIVMSG", "NOTICE");
    const isTarget = (name: string): boolean =>
      wire.network.isChannelName(bare(name)) || unconfirmed.some(({ target }) => wire.same(target, name));
    return context && (context.find(isTarget) ?? unconfirmed[0]?.target);
  }

  function refused(line: Line, target: string | undefined): void {
    if (target === undefined) return;
    const reason = `It was not delivered to ${target}. ${refusalIn(line)}`;
    const spoken = lastSpoken.get(wire.fold(target));
    take(target)?.reject(new Undeliverable(reason));
    if (spoken !== undefined && host.clock.now() - spoken < REFUSAL_TIME) host.warn(`A line was lost. ${reason}`);
  }

  wire.onLine((line) => {
    sinceLastHeard = 0;
    if (line.own && (line.command === "PRIVMSG" || line.command === "NOTICE")) take(line.params[0])?.resolve();
    else if (CANNOT_SEND.test(line.command)) refused(line, line.params[1]);
    else if (line.command === "FAIL") refused(line, targetOfFailure(line));
  });
  wire.onEnd(({ reason }) => {
    for (const { reject } of unconfirmed.splice(0)) reject(new Error(reason));
    if (sinceLastHeard === 0) return;
    const lines = sinceLastHeard === 1 ? "line" : `${sinceLastHeard} lines`;
    host.warn(`The bot's last ${lines} before the connection ended may not have arrived: this server confirms none.`);
  });

  return {
    async expect(target) {
      if (!wire.network.cap.isEnabled("echo-message")) {
        sinceLastHeard += 1;
        return void lastSpoken.set(wire.fold(bare(target)), host.clock.now());
      }
      await new Promise<void>((resolve, reject) => {
        if (unconfirmed.push({ target, resolve, reject }) === 1) watch();
      });
    },
  };
}
