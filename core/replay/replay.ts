import type { Program } from "../engine/engine";
import type { Scripts } from "../scripts";
import { changeBetween, outcomeOf } from "./compare";
import { createOwnLineCheck } from "./past";
import { createPlayer, NOTHING, type Take } from "./player";
import { CHANGES, type Change, type ListenerTally, type Past, type ReplayReport, type ReplayRow } from "./types";

export interface ReplayOptions {
  program: Program;
  /** The older version. */
  against?: Program;
  scripts: Scripts;
  /** Keep only the latest so many rows of each kind of change. The counts stay complete. */
  mostRows?: number;
}

export interface Replay {
  /** Takes the next stretch of the past, in time order. */
  play(past: Iterable<Past>): Promise<void>;
  finish(): Promise<ReplayReport>;
}

export function createReplay({ program, against, scripts, mostRows = Infinity }: ReplayOptions): Replay {
  const newer = createPlayer(program, scripts);
  const older = against && createPlayer(against, scripts);
  const isOwnLine = createOwnLineCheck(program.bot);
  const counts = { messages: 0, events: 0, same: 0, changes: { new: 0, lost: 0, different: 0 } };
  const tallies = new Map<string, ListenerTally>();
  const rows: Record<Change, Array<{ order: number; row: ReplayRow }>> = { new: [], lost: [], different: [] };
  let order = 0;
  let time = 0;

  function tally({ deeds }: Take, side: "before" | "after"): void {
    if (deeds.length === 0) return;
    for (const listener of new Set(
      deeds.filter(({ deed }) => deed.kind === "speech").map(({ deed }) => deed.listener),
    )) {
      const counted = tallies.get(listener) ?? { listener, before: 0, after: 0 };
      counted[side]++;
      tallies.set(listener, counted);
    }
  }

  function record(before: Take, after: Take, past?: Past): void {
    if (before.deeds.length + after.deeds.length === 0) return;
    tally(before, "before");
    tally(after, "after");
    const change = changeBetween(before, after);
    if (!change) {
      counts.same++;
      return;
    }
    counts.changes[change]++;
    const kept = rows[change];
    kept.push({ order: order++, row: { change, time, ...past, before: outcomeOf(before), after: outcomeOf(after) } });
    if (kept.length > 2 * mostRows) kept.splice(0, kept.length - mostRows);
  }

  function step(before: Take | Promise<Take>, after: Take | Promise<Take>, past?: Past): Promise<void> | void {
    if (!(before instanceof Promise || after instanceof Promise)) return record(before, after, past);
    return Promise.all([before, after]).then((takes) => record(...takes, past));
  }

  return {
    async play(stretch) {
      for (const past of stretch) {
        const { stimulus } = past;
        if (isOwnLine(stimulus)) continue;
        counts[stimulus.kind === "message" ? "messages" : "events"]++;
        time = Math.max(time, stimulus.when);
        const waiting = step(older?.moveTo(time) ?? NOTHING, newer.moveTo(time));
        if (waiting) await waiting;
        // Both versions draw the same random numbers for a stimulus, whatever either drew before it.
        const seed = counts.messages + counts.events;
        const acting = step(older?.hear(stimulus, seed) ?? NOTHING, newer.hear(stimulus, seed), past);
        if (acting) await acting;
      }
    },
    async finish() {
      await Promise.all([newer.stop(), older?.stop()]);
      const kept = CHANGES.flatMap((change) => rows[change].slice(Math.max(rows[change].length - mostRows, 0)));
      return {
        ...counts,
        listeners: [...tallies.values()].sort((a, b) => b.after - a.after || b.before - a.before),
        rows: kept.sort((a, b) => a.order - b.order).map(({ row }) => row),
      };
    },
  };
}
