import type { Json } from "../json";

/** One way to read an entity or a regular expression from some token. */
export interface TokenReading {
  /** The token after it. */
  readonly to: number;
  /** The words that count in the ranking. */
  readonly words: number;
  /** The tokens that wildcards took. */
  readonly loose: number;
  /** Called only for a reading that would be part of a match, since it may run a script. Undefined rejects. */
  readonly evaluate: () => Json | undefined;
  value: Json | undefined;
  rejected: boolean;
}

export function tokenReading(to: number, words: number, loose: number, evaluate: () => Json | undefined): TokenReading {
  return { to, words, loose, evaluate, value: undefined, rejected: false };
}

/** Undefined when the reading is rejected. It is worked out once. */
export function readValue(reading: TokenReading): Json | undefined {
  if (reading.value === undefined && !reading.rejected) reading.value = reading.evaluate();
  reading.rejected = reading.value === undefined;
  return reading.value;
}
