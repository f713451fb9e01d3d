import type { Clock } from "../../core/clock";
import type { NotifierStatus } from "../../core/notifiers/status";
import { reasonOf } from "../../core/problem";

/** What one attempt to run a webhook or a queue is handed. */
export interface Attempt {
  /** Aborted when it should finish what it is doing and return. */
  signal: AbortSignal;
  listening(): void;
  handled(): void;
  refused(reason: string): void;
}

/** Runs until it is told to stop, or rejects in plain words. */
export type Transport = (attempt: Attempt) => Promise<void>;

export interface Running {
  /** Cuts short the wait for the next try. */
  retry(): void;
  stop(): Promise<void>;
}

const FIRST_WAIT = 500;
const LONGEST_WAIT = 30_000;

/** Starts a transport once `after` has settled, and again after each failure, without end. */
export function keepRunning(
  transport: Transport,
  options: { address: string; clock: Clock; after?: Promise<void>; onStatus(status: NotifierStatus): void },
): Running {
  const { address, clock, after, onStatus } = options;
  const stopping = new AbortController();
  const { signal } = stopping;
  let status: NotifierStatus = { state: "connecting", address, handled: 0, refused: 0 };
  let wait = FIRST_WAIT;
  let wake = (): void => {};

  function report(change: Partial<NotifierStatus>): void {
    status = { ...status, ...change };
    onStatus(status);
  }

  const attempt: Attempt = {
    signal,
    listening() {
      wait = FIRST_WAIT;
      if (status.state !== "listening") report({ state: "listening", error: undefined, nextTry: undefined });
    },
    handled: () => report({ handled: status.handled + 1 }),
    refused: (reason) => report({ refused: status.refused + 1, lastRefusal: { when: clock.now(), reason } }),
  };

  function pause(error: string): Promise<void> {
    return new Promise((resolve) => {
      const nextTry = clock.now() + wait;
      const cancel = clock.at(nextTry, resolve);
      wake = () => {
        cancel();
        resolve();
      };
      wait = Math.min(wait * 2, LONGEST_WAIT);
      report({ state: "waiting", error, nextTry });
    });
  }

  async function run(): Promise<void> {
    await after;
    report({});
    while (!signal.aborted)
      await transport(attempt).catch((error) => (signal.aborted ? undefined : pause(reasonOf(error))));
    report({ state: "off", error: undefined, nextTry: undefined });
  }

  const ended = run();
  return {
    retry: () => wake(),
    stop() {
      stopping.abort();
      wake();
      return ended;
    },
  };
}
