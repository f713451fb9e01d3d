import type { Json } from "../../../json";
import type { Builtin, Moment, Reading } from "../../builtin";
import { DIGITS, keyOf, nextOf, pieceAt, plainOf } from "./piece";
import { attempt, type Parse, type Rule } from "./rule";

/** How many characters are looked at, so that a reading costs the same in a message of any length. */
const BEHIND = 40;
const AHEAD = 200;
/** A reading that ends this near the edge of the window cannot be checked against what follows it. */
const MARGIN = 24;

const INSIDE_WORD = /(?<=[\p{Script=Latin}\d])[\p{Script=Latin}\d]/uy;
/** Common words that are no reading on their own. The word after one settles most cases at little cost. */
const AFTER_LEAD_IN = /(?:an?|the|in|at|this|next|last|not|do|go|for|of|by|all|you|make) ([a-z]{2,24})(?![^\s.,?!])/y;

export interface Meaning<T> {
  /** Nothing, for what is impossible or is of another kind than this entity wants. */
  value(said: T, moment: Moment): Json | undefined;
  /** Whether the words could as well be several things, as "1,3" could. */
  isLoose?(said: T): boolean;
  /** It may end at the 45 of "45kg", for a phrase that has the unit itself. */
  leavesUnits?: boolean;
}

/**
 * Reads an entity by a grammar. What it refuses hides its own pieces: "February 29, 2026" is impossible, so its
 * "February 29" is no date, and the "friday" of "last friday" is no date in the future.
 */
export function readerOf<T>(rule: Rule<T>, meaning: Meaning<T>): Pick<Builtin, "mayStart" | "read"> {
  function parsesAt(source: string, start: number): Parse<T>[] {
    return attempt(rule, pieceAt(source, start)).filter(
      ({ next }) => !isInsideWord(source, next.after) || (meaning.leavesUnits && next.key !== DIGITS),
    );
  }

  /** Where a reading could start that hides one at `start`: not before an unknown word, or in a row of numbers. */
  function startsUpTo(source: string, start: number): number[] {
    const starts: number[] = [];
    for (let piece = pieceAt(source, 0); piece.start < start; piece = nextOf(piece)) {
      if (isInsideWord(source, piece.start)) continue;
      if (piece.key === DIGITS && nextOf(piece).key === DIGITS) starts.length = 0;
      else if (rule.starts.has(piece.key)) starts.push(piece.start);
      else if (piece.key.length > 1 && !rule.vocabulary.has(piece.key)) starts.length = 0;
    }
    return [...starts, start];
  }

  /** How far the longest refused reading reaches, of those that start here or shortly before. */
  function refusedUpTo(source: string, start: number, moment: Moment): number {
    let reach = 0;
    for (const index of startsUpTo(source, start)) {
      const parses = parsesAt(source, index).filter(({ next }) => next.after > Math.max(start, reach));
      const accepted = parses.filter(({ value }) => meaning.value(value, moment) !== undefined);
      for (const { value, next } of parses) {
        const isRefused = !accepted.some((other) => other.next.after >= next.after);
        if (isRefused && !meaning.isLoose?.(value)) reach = Math.max(reach, next.after);
      }
    }
    return reach;
  }

  return {
    mayStart: (token) => rule.starts.has(keyOf(token)),
    read(text, start, moment) {
      AFTER_LEAD_IN.lastIndex = start;
      const second = AFTER_LEAD_IN.exec(text)?.[1];
      if (second !== undefined && !rule.vocabulary.has(second)) return [];
      const from = Math.max(0, start - BEHIND);
      const source = plainOf(text.slice(from, start + AHEAD));
      const limit = start + AHEAD < text.length ? start + AHEAD - MARGIN : text.length;
      const readings: Reading[] = [];
      for (const parse of parsesAt(source, start - from)) {
        const end = from + parse.next.after;
        if (end > limit || readings.some((reading) => reading.end === end)) continue;
        const value = meaning.value(parse.value, moment);
        if (value !== undefined) readings.push({ end, value });
      }
      if (readings.length === 0) return readings;
      const hidden = from + refusedUpTo(source, start - from, moment);
      return readings.filter(({ end }) => end > hidden).sort((a, b) => b.end - a.end);
    },
  };
}

function isInsideWord(source: string, offset: number): boolean {
  INSIDE_WORD.lastIndex = offset;
  return INSIDE_WORD.test(source);
}
