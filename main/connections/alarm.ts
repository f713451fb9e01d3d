import type { Cancel, Clock } from "../../core/clock";

/** One timer, which setting again replaces. */
export interface Alarm {
  set(delay: number, callback: () => void): void;
  clear(): void;
}

export function createAlarm(clock: Clock): Alarm {
  let cancel: Cancel | undefined;
  return {
    set(delay, callback) {
      cancel?.();
      cancel = clock.at(clock.now() + delay, callback);
    },
    clear: () => cancel?.(),
  };
}
