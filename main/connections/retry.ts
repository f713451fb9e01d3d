import type { Failure } from "../../core/accounts/state";
import type { Clock } from "../../core/clock";
import { reasonOf } from "../../core/problem";
import { createAlarm } from "./alarm";
import { LinkError } from "./link";

export interface RetryOptions {
  clock: Clock;
  open(): Promise<{ resumed: boolean }>;
  onOpen(resumed: boolean): void;
  /** Without `nextTry`, there will be none. */
  onFailure(failure: Failure, nextTry?: number): void;
  random?(): number;
}

/** Tries to open a link until it works, and again whenever it is lost. */
export interface Retry {
  tryNow(): void;
  lost(failure: Failure): void;
  /** Forgets a try that is under way, and makes no more. */
  cancel(): void;
}

const FIRST_WAIT = 1000;
const LONGEST_WAIT = 60_000;
/** A link that ends sooner than this counts as a failed try, so a server that lets the bot in and out is not hammered. */
const STEADY = 30_000;

export function createRetry({ clock, open, onOpen, onFailure, random = Math.random }: RetryOptions): Retry {
  const alarm = createAlarm(clock);
  let attempt = 0;
  let failures = 0;
  let openedAt: number | undefined;

  function cancel(): void {
    attempt += 1;
    alarm.clear();
  }

  function tryOnce(): void {
    cancel();
    const mine = attempt;
    open().then(
      ({ resumed }) => {
        if (mine !== attempt) return;
        openedAt = clock.now();
        onOpen(resumed);
      },
      (error) => mine === attempt && lost(failureOf(error)),
    );
  }

  function lost(failure: Failure): void {
    cancel();
    if (openedAt !== undefined && clock.now() - openedAt >= STEADY) failures = 0;
    openedAt = undefined;
    if (failure.final) return void onFailure(failure);
    const wait = Math.round(Math.min(LONGEST_WAIT, FIRST_WAIT * 2 ** failures) * (0.5 + random() / 2));
    failures += 1;
    alarm.set(wait, tryOnce);
    onFailure(failure, clock.now() + wait);
  }

  return {
    tryNow() {
      failures = 0;
      tryOnce();
    },
    lost,
    cancel,
  };
}

export function failureOf(error: unknown): Failure {
  return error instanceof LinkError ? error.failure : { step: "connect", reason: reasonOf(error), final: false };
}
