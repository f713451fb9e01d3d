import type { Cancel, Clock } from "../../core/clock";
import type { Message } from "../../core/message";
import type { Outside } from "../../core/outside";
import { reasonOf } from "../../core/problem";
import type { Scripts } from "../../core/scripts";
import { messageOf } from "../../core/sources/message";
import { intervalOf } from "../../core/sources/registry";
import type { Poll, Source, SourceKind } from "../../core/sources/source";
import type { SourceStatus } from "../../core/sources/status";
import type { Store } from "../../core/store";
import { openSourceMemory } from "./source-memory";

export interface SourcePorts {
  clock: Clock;
  store: Store;
  outside: Outside;
  scripts: Scripts;
  onMessage(message: Message): void;
  onStatus(id: string, status: SourceStatus): void;
}

export interface Poller {
  /** Does nothing while a poll is under way. */
  pollNow(): void;
  /** The result of a poll under way is dropped, so its items are still new the next time. */
  stop(): void;
}

export const BUSY = "The server is busy, and has asked to be left alone for a while.";

/** Polls one source whose settings are sound. `status` is carried on from its earlier settings, and kept up to date. */
export function startPoller(
  id: string,
  source: Source,
  kind: SourceKind,
  status: SourceStatus,
  ports: SourcePorts,
): Poller {
  const { clock, outside, scripts } = ports;
  const memory = openSourceMemory(ports.store, id, source);
  const interval = intervalOf(source) ?? 0;
  let cancel: Cancel | undefined;
  let stopped = false;

  function report(change: Partial<SourceStatus>): void {
    if (!stopped) ports.onStatus(id, { ...Object.assign(status, change) });
  }

  function schedule(time: number, change: Partial<SourceStatus>): void {
    const nextPoll = Math.max(time, memory.state().retryAt ?? 0, clock.now());
    cancel = clock.at(nextPoll, poll);
    report({ ...change, polling: false, nextPoll });
  }

  /** Gives the trouble, if there was any. */
  function take(result: Poll): string | undefined {
    switch (result.kind) {
      case "unchanged":
        return undefined;
      case "busy":
        memory.pauseUntil(result.retryAt);
        return BUSY;
      case "items": {
        const wanted = memory.state().begun ? Number.POSITIVE_INFINITY : Number(source.backlog ?? 0);
        const fresh = memory.sift(result.items, result.memo);
        let trouble = result.trouble;
        for (const item of fresh.slice(Math.max(fresh.length - wanted, 0))) {
          status.heard++;
          try {
            ports.onMessage(messageOf(id, item, clock.now()));
          } catch (error) {
            trouble ??= reasonOf(error);
          }
        }
        return trouble;
      }
    }
  }

  async function poll(): Promise<void> {
    if (status.polling) return;
    cancel?.();
    const started = clock.now();
    report({ polling: true, nextPoll: undefined });
    const error = await kind
      .poll(source, { outside, scripts, now: () => clock.now(), memo: memory.state().memo })
      .then((result) => (stopped ? undefined : take(result)))
      .catch(reasonOf);
    if (!stopped) schedule(Math.min(started, clock.now()) + interval, { lastPoll: clock.now(), error });
  }

  schedule(clock.now(), { error: (memory.state().retryAt ?? 0) > clock.now() ? BUSY : undefined });
  return {
    pollNow: () => void poll(),
    stop() {
      stopped = true;
      cancel?.();
    },
  };
}
