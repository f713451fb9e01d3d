import { LIMITS } from "../limits";
import { createMeter } from "../templates/meter";

const ALLOWANCES = {
  steps: [10_000, "actions"],
  speeches: [100, "things said or done in chat"],
  errands: [25, "outside actions"],
} as const;
const MOST_COMPUTING = 1000;

/** Ends every run that shares the budget, and is not passed to `onError`, which could only spend more. */
export class Runaway extends Error {}

/** What one message may set off, through all the listeners and notifiers that it reaches. */
export interface Budget {
  /** Set once a `Runaway` has been reported. */
  exhausted: boolean;
  readonly spent: Record<keyof typeof ALLOWANCES, number>;
  spend(what: keyof typeof ALLOWANCES): void;
  /** Waiting is not computing. */
  rest(): void;
}

export function createBudget(): Budget {
  const meter = createMeter(LIMITS.computeTime * 1.5);
  const spent = { steps: 0, speeches: 0, errands: 0 };
  return {
    exhausted: false,
    spent,
    rest: meter.rest,
    spend(what) {
      const [most, name] = ALLOWANCES[what];
      if (++spent[what] > most)
        throw new Runaway(`Stopped at the limit of ${most.toLocaleString("en")} ${name} at one go.`);
      if (meter.tick() > MOST_COMPUTING) throw new Runaway("Stopped at the limit of 1 second of computing at one go.");
    },
  };
}
