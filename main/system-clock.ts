import type { Clock } from "../core/clock";

// Timers stand still while the machine sleeps and overflow past 24 days, so a long wait is made of short ones.
const LONGEST_WAIT = 30_000;

export const systemClock: Clock = {
  now: () => Date.now(),
  at(time, callback) {
    const arm = (): NodeJS.Timeout =>
      setTimeout(
        () => {
          if (Date.now() >= time) callback();
          else timer = arm();
        },
        Math.min(Math.max(time - Date.now(), 0), LONGEST_WAIT),
      );
    let timer = arm();
    return () => clearTimeout(timer);
  },
};
