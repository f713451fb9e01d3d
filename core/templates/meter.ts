/**
 * Counts computing time, in milliseconds, from one call to the next. A pause counts for `longestPause` at most, so
 * that small work is not blamed when a busy machine or the garbage collector holds it up.
 */
export function createMeter(longestPause: number): { tick(): number; rest(): void } {
  let last: number | undefined;
  let spent = 0;
  return {
    tick() {
      const now = performance.now();
      spent += Math.min(now - (last ?? now), longestPause);
      last = now;
      return spent;
    },
    /** The time until the next tick is spent waiting, and does not count. */
    rest() {
      last = undefined;
    },
  };
}
