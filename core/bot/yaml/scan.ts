import { LIMITS } from "../../limits";
import { DEEPEST, tooDeep, tooLong } from "./parse-fully";
import { lineEnd, type Node, type Pair } from "./tree";

/** The quick parser's place in a text. */
export interface Cursor {
  readonly text: string;
  at: number;
  /** Kept up only at the start of a block's entry. */
  column: number;
}

/** Thrown at anything that is left to the library. Not an Error, whose stack would cost more than the reading. */
export class Unusual {}

// Each repetition is bounded, since a regular expression overflows its stack on a line of megabytes.
const FIRST = String.raw`(?!\.\.\.)[^\s\-?:,[\]{}#&*!|>'"%@\x60]|-(?=\d)`;
const PLAIN = String.raw`(?:${FIRST})(?: {0,80}(?:[^\s:#]|:(?=\S)|(?<! )#)){0,20000}`;
const PLAIN_IN_FLOW = String.raw`(?:${FIRST})(?: {0,80}(?:[^\s:#,[\]{}]|:(?=[^\s,[\]{}])|(?<! )#)){0,20000}`;
const QUOTED = String.raw`"(?:[^"\\\n]|\\.){0,20000}"|'(?:[^'\n]|''){0,20000}'(?!')`;
const SCALAR = new RegExp(`${QUOTED}|${PLAIN}`, "y");
const SCALAR_IN_FLOW = new RegExp(`${QUOTED}|${PLAIN_IN_FLOW}`, "y");
export const DASH = /-(?=[ \t\n]|$)/y;
export const KEY = new RegExp(`(?:${QUOTED}|${PLAIN}):(?= |\\n|$)`.replaceAll("20000", "200"), "y");

export function take(cursor: Cursor, pattern: RegExp): boolean {
  pattern.lastIndex = cursor.at;
  if (!pattern.test(cursor.text)) return false;
  cursor.at = pattern.lastIndex;
  return true;
}

/** Skips spaces, comments and empty lines. */
export function skipToContent(cursor: Cursor): void {
  const { text } = cursor;
  let line = cursor.at - cursor.column;
  for (; cursor.at < text.length; cursor.at++) {
    const character = text[cursor.at];
    if (character === "\n") line = cursor.at + 1;
    else if (character === "#") cursor.at = lineEnd(text, cursor.at) - 1;
    else if (character === "\t" && take(cursor, /[ \t]+(?=[#\n]|$)/y)) cursor.at--;
    else if (character !== " ") break;
  }
  cursor.column = cursor.at - line;
}

export function readScalar(cursor: Cursor, flow: boolean): Node {
  const start = cursor.at;
  if (!take(cursor, flow ? SCALAR_IN_FLOW : SCALAR)) throw new Unusual();
  const written = cursor.text.slice(start, cursor.at);
  const plain = written[0] !== '"' && written[0] !== "'";
  return { kind: "scalar", start, end: cursor.at, text: plain ? written : unquoted(written), plain };
}

function unquoted(written: string): string {
  if (written[0] === "'") return written.slice(1, -1).replaceAll("''", "'");
  if (!written.includes("\\")) return written.slice(1, -1);
  try {
    return JSON.parse(written);
  } catch {
    throw new Unusual();
  }
}

/** `|` or `|-` and the indented lines under it. */
export function readLiteral(cursor: Cursor, parentColumn: number): Node | undefined {
  const { text, at: start } = cursor;
  if (text[start] !== "|") return undefined;
  const [, strip, indent = ""] = /^\|(-?)\n( +)\S/.exec(text.slice(start, start + 200)) ?? [];
  if (indent.length <= Math.max(parentColumn, 0)) throw new Unusual();
  const lines: string[] = [];
  for (let line = lineEnd(text, start) + 1; line < text.length; ) {
    const end = lineEnd(text, line);
    const content = text.slice(line, end);
    if (content !== content.trimEnd() || /^ *\t/.test(content)) throw new Unusual();
    if (content !== "" && !content.startsWith(indent)) break;
    lines.push(content.slice(indent.length));
    if (content !== "") cursor.at = end;
    line = end + 1;
  }
  return {
    kind: "scalar",
    start,
    end: cursor.at,
    text: lines.join("\n").trimEnd() + (strip ? "" : "\n"),
    plain: false,
  };
}

/** A scalar on one line, or anything in brackets. */
export function readInline(cursor: Cursor, parentColumn: number, depth: number, flow: boolean): Node {
  const { text, at: start } = cursor;
  const close = text[start] === "[" ? "]" : text[start] === "{" ? "}" : undefined;
  if (!close) return readScalar(cursor, flow);
  if (depth >= DEEPEST) throw tooDeep(start);
  const items: Node[] = [];
  const pairs: Pair[] = [];
  const skip = () => skipInFlow(cursor, parentColumn, !flow);
  cursor.at++;
  for (skip(); text[cursor.at] !== close; skip()) {
    const key = close === "}" ? readKeyInFlow(cursor) : undefined;
    const value = readInline(cursor, parentColumn, depth + 1, true);
    if ((key ? pairs.push({ key, value }) : items.push(value)) > LIMITS.entityEntries) throw tooLong(start);
    skip();
    if (text[cursor.at] === ",") cursor.at++;
    else if (text[cursor.at] !== close) throw new Unusual();
  }
  const end = ++cursor.at;
  return close === "]"
    ? { kind: "list", start, end, items, flow: true }
    : { kind: "map", start, end, pairs, flow: true };
}

function readKeyInFlow(cursor: Cursor): Node {
  const key = readScalar(cursor, true);
  if (!take(cursor, / *: */y)) throw new Unusual();
  return key;
}

function skipInFlow(cursor: Cursor, parentColumn: number, outermost: boolean): void {
  if (parentColumn < 0) {
    take(cursor, /[ \t\n]*/y);
    return;
  }
  take(cursor, / */y);
  while (take(cursor, /(?:(?<= )#[^\n]*)?\n/y)) {
    const line = cursor.at;
    take(cursor, / */y);
    // Only the outermost bracket may close in its key's column.
    const closes = /^[\]}](\n|$)/.test(cursor.text.slice(cursor.at, cursor.at + 2)) && outermost;
    if (cursor.text[cursor.at] !== "\n" && cursor.at - line < parentColumn + (closes ? 0 : 1)) throw new Unusual();
  }
}
