import { Cron } from "croner";
import { localParts, offsetAt, timeOfLocal } from "../calendar";
import type { Cancel, Clock } from "../clock";
import type { Program } from "./engine";

/** Later than this, as after sleep, a schedule is passed over: a call to the morning's meeting is no use at noon. */
const GRACE = 5 * 60_000;

/**
 * When a cron expression next comes due after `after`, by the clocks of a zone. A time that the clocks skip comes due
 * just after the change, and one that they repeat comes due once, unless the expression is for every hour.
 */
export function nextDue(expression: string, after: number, timezone: string): number | undefined {
  // Croner sees wall-clock time as if it were UTC, so it meets no clock changes of its own.
  const cron = new Cron(expression, { utcOffset: 0 });
  const nextWall = (wall: number): number | undefined => cron.nextRun(new Date(wall))?.getTime();
  const offset = offsetAt(after, timezone);
  let wall = nextWall(after + offset);
  if (wall !== undefined && isHourly(expression)) {
    const time = wall - offset;
    const shown = time + offsetAt(time, timezone);
    if (nextWall(shown - 1000) === shown) return time;
  }
  for (; wall !== undefined; wall = nextWall(wall)) {
    const time = timeOfLocal(localParts(wall, "UTC"), timezone);
    if (time > after) return time;
  }
  return undefined;
}

function isHourly(expression: string): boolean {
  const fields = expression.trim().split(/\s+/);
  return fields[0] === "@hourly" || fields[fields.length > 5 ? 2 : 1] === "*";
}

export interface Schedules {
  /** Keeps the timers of the schedules that have not changed. */
  follow(program: Program): void;
  stop(): void;
}

export function createSchedules(
  clock: Clock,
  on: { due(listener: string, when: number): void; missed(listener: string, when: number): void },
): Schedules {
  const timers = new Map<string, Cancel>();

  function arm(key: string, listener: string, expressions: string[], timezone: string, after: number): void {
    const due = Math.min(...expressions.map((expression) => nextOrNever(expression, after, timezone)));
    if (due === Number.POSITIVE_INFINITY) return;
    const comeDue = (): void => {
      // Counted from now, so that what was missed is not made up for.
      arm(key, listener, expressions, timezone, Math.max(due, clock.now()));
      if (clock.now() - due > GRACE) on.missed(listener, due);
      else on.due(listener, due);
    };
    timers.set(key, clock.at(due, comeDue));
  }

  function keepOnly(keys: Set<string>): void {
    for (const [key, cancel] of timers) if (!keys.has(key) && timers.delete(key)) cancel();
  }

  return {
    follow({ bot, broken, timezone }) {
      const wanted = new Set<string>();
      for (const listener of bot.listeners) {
        if (!listener.schedule?.length || broken.has(listener)) continue;
        const key = JSON.stringify([listener.id, listener.schedule, timezone]);
        wanted.add(key);
        if (!timers.has(key)) arm(key, listener.id, listener.schedule, timezone, clock.now());
      }
      keepOnly(wanted);
    },
    stop: () => keepOnly(new Set()),
  };
}

function nextOrNever(expression: string, after: number, timezone: string): number {
  try {
    return nextDue(expression, after, timezone) ?? Number.POSITIVE_INFINITY;
  } catch {
    // A blank row of a form. Anything else that cannot be read is an error of its listener.
    return Number.POSITIVE_INFINITY;
  }
}
