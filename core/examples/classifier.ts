export type Strictness = "relaxed" | "normal" | "strict";

/** The sample sentences of one listener. */
export interface ExampleSet {
  listener: string;
  examples: readonly string[];
}

export interface Guess {
  listener: string;
  /** From 0 to 1. */
  confidence: number;
  /** Whether that is enough to answer. */
  sure: boolean;
}

/** What was learnt from a bot's `examples`. */
export interface Classifier {
  /** The likeliest few listeners for a text, best first, among those that are `eligible`. */
  guess(text: string, strictness: Strictness, eligible: (listener: string) => boolean): Guess[];
}
