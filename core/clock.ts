export type Cancel = () => void;

/** Time, passed in: the live bot has the system's, while Try, tests and replay have one that they move. */
export interface Clock {
  now(): number;
  /** Calls back once, at `time` or as soon after as possible, however far off that is. Never synchronously. */
  at(time: number, callback: () => void): Cancel;
}

export interface ManualClock extends Clock {
  /** Runs the timers due by `time` in order, each at its own moment. Going back runs none. */
  moveTo(time: number): void;
  /** When the earliest timer is due. */
  next(): number | undefined;
}

export function createManualClock(start: number): ManualClock {
  let now = start;
  const timers: Array<{ time: number; callback: () => void }> = [];
  return {
    now: () => now,
    next: () => timers[0]?.time,
    at(time, callback) {
      const timer = { time, callback };
      timers.splice(timers.findLastIndex((other) => other.time <= time) + 1, 0, timer);
      return () => {
        const index = timers.indexOf(timer);
        if (index >= 0) timers.splice(index, 1);
      };
    },
    moveTo(time) {
      for (let timer = timers[0]; timer && timer.time <= time; timer = timers[0]) {
        timers.shift();
        now = Math.max(now, timer.time);
        timer.callback();
      }
      now = time;
    },
  };
}
