import type { Json, JsonRecord } from "./json";

export interface ScriptWorld {
  /** These two stand behind `Date` and `Math.random`, so that tests and replay repeat. */
  now: number;
  random(): number;
  /** Is told how many milliseconds the run computed. Waiting for a busy processor does not count. */
  onSpent?(time: number): void;
}

/** Runs people's JavaScript in a sandbox that has no access to the machine. */
export interface Scripts {
  /**
   * Runs `source` as the body of a function in which `variables` are in scope, and gives what it returns. Nothing is
   * kept from one run to the next. Throws, in plain words, on a mistake and past the limits on time and memory.
   */
  run(source: string, variables: JsonRecord, world?: ScriptWorld): Json | undefined;
  /** The syntax error in `source`, if there is one. */
  check(source: string): string | undefined;
}
