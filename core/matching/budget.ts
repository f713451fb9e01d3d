/** Thrown to stop the work on one pattern. The other patterns are still tried. */
export class Overrun extends Error {}

/** Counts the work on one message in steps rather than time, so that every machine decides alike. */
export interface Budget {
  /** Throws an Overrun when the allowance is used up. */
  spend(steps: number): void;
  /** For work that has been done already: it counts in full, even past the allowance. */
  charge(steps: number): void;
  /** Runs one piece of work on an allowance of its own. Gives undefined when that was not enough. */
  attempt<T>(work: () => T): T | undefined;
  /** The limit that was passed, if one was. */
  refusal: string | undefined;
}

/** A step is about a fifth of a microsecond. */
export const STEPS_A_MILLISECOND = 5000;
const PER_PATTERN = 500_000;
const PER_MESSAGE = 1_000_000;
/** Enough for a plain phrase, however greedy the patterns before it were, for as long as the reserve lasts. */
const AT_LEAST = 3000;
const RESERVE = 250_000;
export const TOO_MUCH = "Matching was cut short at the limit on the work that one message may take.";

class StepBudget implements Budget {
  refusal: string | undefined = undefined;
  private left = PER_MESSAGE;
  private allowance = PER_PATTERN;

  spend(steps: number): void {
    this.allowance -= steps;
    if (this.allowance < 0) throw new Overrun(TOO_MUCH);
  }

  charge(steps: number): void {
    this.left -= Math.max(0, steps - this.allowance);
    this.allowance = Math.max(0, this.allowance - steps);
  }

  attempt<T>(work: () => T): T | undefined {
    if (this.left < -RESERVE) {
      this.refusal ??= TOO_MUCH;
      return undefined;
    }
    const granted = Math.max(AT_LEAST, Math.min(PER_PATTERN, this.left));
    this.allowance = granted;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Overrun)) throw error;
      this.refusal ??= error.message;
      return undefined;
    } finally {
      this.left -= granted - Math.max(0, this.allowance);
    }
  }
}

export function createBudget(): Budget {
  return new StepBudget();
}
