export interface Pace {
  burst: number;
  perSecond: number;
}

/** A token bucket: a burst at once, then a steady rate. */
export interface Bucket {
  /** Milliseconds until a token is there. */
  wait(now: number): number;
  take(now: number): void;
}

export function createBucket(pace: () => Pace): Bucket {
  let used = 0;
  let last = 0;
  function refill(now: number): void {
    // A clock that was set back refills nothing, and blocks nothing either.
    used = Math.max(0, Math.min(used, pace().burst) - (Math.max(0, now - last) * pace().perSecond) / 1000);
    last = now;
  }
  return {
    wait(now) {
      refill(now);
      return Math.max(0, Math.ceil(((used + 1 - pace().burst) * 1000) / pace().perSecond - 1e-6));
    },
    take(now) {
      refill(now);
      used += 1;
    },
  };
}
