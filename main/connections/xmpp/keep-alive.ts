import type { Clock } from "../../../core/clock";
import { createAlarm } from "../alarm";
import { ping, type Queries, Unanswered } from "./queries";

export interface KeepAlive {
  start(domain: string): void;
  stop(): void;
  /** Asks now, and with less patience. */
  probe(): void;
}

export interface KeepAliveOptions {
  clock: Clock;
  queries: Queries;
  /** Once for each start, however many pings run out. */
  onSilence(): void;
  /** For chores that are due now and then while the link is up. */
  onBeat(): void;
}

const INTERVAL = 30_000;
const PATIENCE = 30_000;
const PROBE_PATIENCE = 10_000;

/** Finds a dead link by pinging the server (XEP-0199, section 4.2), with or without stream management. */
export function createKeepAlive({ clock, queries, onSilence, onBeat }: KeepAliveOptions): KeepAlive {
  const alarm = createAlarm(clock);
  let server: string | undefined;

  function check(patience: number): void {
    if (server === undefined) return;
    alarm.set(INTERVAL, () => check(PATIENCE));
    ping(queries, server, patience).catch((error) => {
      if (!(error instanceof Unanswered) || server === undefined) return;
      stop();
      onSilence();
    });
    onBeat();
  }

  function stop(): void {
    server = undefined;
    alarm.clear();
  }

  return {
    start(domain) {
      server = domain;
      alarm.set(INTERVAL, () => check(PATIENCE));
    },
    stop,
    probe: () => check(PROBE_PATIENCE),
  };
}
