import type { Explanation } from "./matcher";

/** Some listener is always the likeliest. A message that has nothing in common with its examples gets about 0.1. */
const LEAST_LIKENESS = 0.2;

/** Whether a listener that lost is worth naming as the closest. */
export function cameClose({ cause, confidence = 0 }: Explanation["losers"][number]): boolean {
  return cause !== "unsure" || confidence >= LEAST_LIKENESS;
}
