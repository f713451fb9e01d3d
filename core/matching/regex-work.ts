import type { RE2JS } from "re2js";
import { type Budget, Overrun, STEPS_A_MILLISECOND, TOO_MUCH } from "./budget";

/** At worst, a run visits each instruction of the expression for each character of the text. */
const SMALL_RUN = 50_000;
const LARGEST_RUN = 4_000_000;
const VISITS_A_STEP = 2;

/**
 * Pays for one run of an expression over a text. Most runs cost a hundredth of their worst case, and nothing tells
 * which beforehand, so a large one is timed. A chat line makes only small ones, which count the same on any machine.
 */
export function runRegex<T>(budget: Budget, regex: RE2JS, text: string, run: () => T): T {
  const visits = text.length * regex.programSize();
  if (visits > LARGEST_RUN) throw new Overrun(TOO_MUCH);
  budget.spend(4 + Math.ceil(text.length / 10 + visits / 1000));
  if (visits <= SMALL_RUN) return run();
  const start = performance.now();
  const result = run();
  budget.charge(Math.min((performance.now() - start) * STEPS_A_MILLISECOND, visits / VISITS_A_STEP));
  return result;
}
