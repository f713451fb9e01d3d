import type { Worker } from "node:worker_threads";
import type { Bot, Listener } from "../../core/bot/schema";
import { listenersForCatching } from "../../core/replay/catches";
import type { Catches } from "../../core/replay/types";
import { startWorker } from "../workers/job";

/** The parts of a bot that bear on what one listener hears. */
const SETTINGS = [
  "nick",
  "name",
  "prefix",
  "timezone",
  "dateOrder",
  "strictness",
  "synonyms",
  "entities",
  "contexts",
  "accounts",
  "sources",
] as const;
const IDLE_TIME = 120_000;

export type CatcherRequest =
  /** `changed` holds only the settings that differ from the last question's, since entities can be large. */
  { kind: "ask"; serial: number; changed: Partial<Bot>; listeners: Listener[] } | { kind: "stop" };
export type CatcherAnswer = { serial: number } & ({ catches: Catches } | { reason: string });

/** Counts the past messages that a listener would catch, on a thread that keeps the latest of them at hand. */
export interface Catcher {
  /** Gives undefined if a newer question overtakes this one, or on `stop`. */
  ask(bot: Bot, listener: Listener): Promise<Catches | undefined>;
  /** Ends the thread, as does a while without questions. The next question starts another. */
  stop(): Promise<void>;
}

export function createCatcher(logPath: string): Catcher {
  let thread: { worker: Worker; ended: Promise<void>; sent: Partial<Bot> } | undefined;
  let open: { resolve(catches?: Catches): void; reject(error: Error): void } | undefined;
  let serial = 0;
  let idle: NodeJS.Timeout | undefined;

  function start(): NonNullable<typeof thread> {
    const worker = startWorker("catcher", import.meta.url, logPath);
    const fail = (error: Error): void => {
      if (thread?.worker !== worker) return;
      thread = undefined;
      open?.reject(error);
    };
    worker.on("message", (answer: CatcherAnswer) => {
      if (answer.serial !== serial) return;
      if ("catches" in answer) open?.resolve(answer.catches);
      else open?.reject(new Error(answer.reason));
    });
    worker.on("error", fail);
    const ended = new Promise<void>((resolve) => worker.on("exit", () => resolve()));
    void ended.then(() => fail(new Error("The count of past messages ended without a result.")));
    return { worker, ended, sent: {} };
  }

  async function stop(): Promise<void> {
    const stopping = thread;
    thread = undefined;
    clearTimeout(idle);
    open?.resolve();
    stopping?.worker.postMessage({ kind: "stop" } satisfies CatcherRequest);
    await stopping?.ended;
  }

  return {
    ask(bot, listener) {
      open?.resolve();
      clearTimeout(idle);
      idle = setTimeout(stop, IDLE_TIME).unref();
      thread ??= start();
      const { worker, sent } = thread;
      const changed = Object.fromEntries(
        SETTINGS.filter((key) => sent[key] !== bot[key]).map((key) => [key, bot[key]]),
      );
      Object.assign(sent, changed);
      const listeners = listenersForCatching(bot, listener);
      worker.postMessage({ kind: "ask", serial: ++serial, changed, listeners } satisfies CatcherRequest);
      return new Promise((resolve, reject) => {
        open = { resolve, reject };
      });
    },
    stop,
  };
}
