import type { Json } from "../json";

/** The moment from which dates count. */
export interface Moment {
  now: number;
  timezone: string;
  dateOrder: "mdy" | "dmy";
}

export interface Reading {
  /** The offset just past what was read. */
  end: number;
  value: Json;
}

/** One of the `core.` entities. */
export interface Builtin {
  name: string;
  /** What its chip says: "Date". */
  label: string;
  description: string;
  /** Texts that it reads whole, on any day: shown in the window and used for sample sentences. */
  examples: readonly string[];
  /** Its words do not count in the ranking. */
  wildcard?: boolean;
  /** Found in every message that has it, which spares the others a look at each word. */
  hint?: RegExp;
  /**
   * A quick test of the first token (a lower-cased run of letters and digits, or one other character). It may say
   * yes too often, but never no to a start that `read` accepts.
   */
  mayStart(token: string): boolean;
  /**
   * Every way to read it from `start`, longest first. `text` is the whole message in the sender's spelling, without
   * formatting codes and zero-width characters; `start` is where a token starts. It looks around so as not to read a
   * piece of something larger, such as the 45 of 6.45. The matcher drops readings that end inside a word.
   */
  read(text: string, start: number, moment: Moment): Reading[];
}
