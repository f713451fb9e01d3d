import type { Json, JsonRecord } from "./json";

/** Runs people's JavaScript in a sandbox that has no access to the machine. */
export interface Scripts {
  /**
   * Runs `source` as the body of a function in which `variables` are in scope, and gives what it returns. Nothing is
   * kept from one run to the next. Throws, in plain words, on a mistake and past the limits on time and memory.
   * `now` and `random` stand behind `Date` and `Math.random`, so that tests and replay repeat.
   */
  run(source: string, variables: JsonRecord, world?: { now: number; random(): number }): Json | undefined;
  /** The syntax error in `source`, if there is one. */
  check(source: string): string | undefined;
}
