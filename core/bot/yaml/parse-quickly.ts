import { LIMITS } from "../../limits";
import { DEEPEST, type Parsed, parseFully, type SyntaxFault, tooDeep, tooLong } from "./parse-fully";
import { type Cursor, DASH, KEY, readInline, readLiteral, readScalar, skipToContent, take, Unusual } from "./scan";
import { lineEnd, lineStart, type Node, type Pair } from "./tree";

/** Ends the whole reading: with a fault, or without one when only the full parser can tell. */
class Stop {
  constructor(readonly fault?: SyntaxFault) {}
}

/** A JSON file this long is not read a second time just to word its fault. */
const LONG_JSON = 1_000_000;

/**
 * The `yaml` library is far too slow for files of many megabytes. This reads the everyday forms itself, and hands the
 * library each entry that has any other, so both give the same tree. Undefined when the library has to read it all.
 */
export function parseQuickly(text: string): Parsed | undefined {
  const cursor: Cursor = { text, at: 0, column: 0 };
  try {
    skipToContent(cursor);
    if (cursor.column === 0 && take(cursor, /---(?= *\n)/y)) skipToContent(cursor);
    const root = readNode(cursor, -1, 0);
    return cursor.at >= text.length ? { root } : undefined;
  } catch (error) {
    if (error instanceof Stop) return error.fault && { fault: error.fault };
    if (!(error instanceof Unusual)) throw error;
    const brokenJson = text.length > LONG_JSON && /^\s*\{\s*"/.test(text);
    return brokenJson ? { fault: { offset: cursor.at, code: "MISSING_CHAR" } } : undefined;
  }
}

function sees(cursor: Cursor, pattern: RegExp): boolean {
  pattern.lastIndex = cursor.at;
  return pattern.test(cursor.text);
}

/** Like all that follow, it leaves the cursor on the next line that has content. */
function readNode(cursor: Cursor, parentColumn: number, depth: number): Node {
  const isList = sees(cursor, DASH);
  if (!isList && !sees(cursor, KEY)) return readLine(cursor, parentColumn, depth);
  const { at: start, column, text } = cursor;
  if (depth >= DEEPEST) throw tooDeep(start);
  const items: Node[] = [];
  const pairs: Pair[] = [];
  let end = start;
  do {
    const { key, value } = readEntry(cursor, isList, depth);
    const count = key ? pairs.push({ key, value }) : items.push(value);
    if (count > LIMITS.entityEntries) throw tooLong(start);
    end = value.end;
  } while (cursor.at < text.length && cursor.column === column && (!isList || sees(cursor, DASH)));
  return isList ? { kind: "list", start, end, items, flow: false } : { kind: "map", start, end, pairs, flow: false };
}

function readLine(cursor: Cursor, parentColumn: number, depth: number): Node {
  const node = readLiteral(cursor, parentColumn) ?? readInline(cursor, parentColumn, depth, false);
  if (!take(cursor, /(?: +#.*| *)(?=\n|$)/y)) throw new Unusual();
  skipToContent(cursor);
  return node;
}

function readEntry(cursor: Cursor, isList: boolean, depth: number): { key?: Node; value: Node } {
  const { at: start, column } = cursor;
  try {
    if (!sees(cursor, isList ? DASH : KEY)) throw new Unusual();
    const key = isList ? undefined : readScalar(cursor, false);
    cursor.at++;
    const value = readValue(cursor, { start, column, isList }, depth + 1);
    if (cursor.at >= cursor.text.length || cursor.column <= column) return { key, value };
    const isBlock = (value.kind === "list" || value.kind === "map") && !value.flow;
    throw isBlock ? new Stop({ offset: cursor.at, code: "BAD_INDENT" }) : new Unusual();
  } catch (error) {
    if (!(error instanceof Unusual)) throw error;
    return delegate(cursor, { start, column, isList });
  }
}

interface Entry {
  start: number;
  column: number;
  isList: boolean;
}

function readValue(cursor: Cursor, { start, column, isList }: Entry, depth: number): Node {
  take(cursor, / */y);
  if (!sees(cursor, /[#\n]|$/y)) {
    cursor.column = column + cursor.at - start;
    return isList ? readNode(cursor, column, depth) : readLine(cursor, column, depth);
  }
  const blank = cursor.at;
  skipToContent(cursor);
  const isBelow = cursor.column > column || (cursor.column === column && !isList && sees(cursor, DASH));
  if (cursor.at < cursor.text.length && isBelow) return readNode(cursor, column, depth);
  return { kind: "scalar", start: blank, end: blank, text: "", plain: true };
}

function delegate(cursor: Cursor, { start, column, isList }: Entry): { key?: Node; value: Node } {
  const { text } = cursor;
  // At the entry's own column these still belong to it: a closing bracket, the colon of a long key, a key's list.
  const continues = isList ? /[\]}]/y : /[\]}]|[-:](?=\s|$)/y;
  cursor.at = start;
  do {
    cursor.at = lineEnd(text, cursor.at);
    skipToContent(cursor);
  } while (
    cursor.at < text.length &&
    (cursor.column > column || (cursor.column === column && sees(cursor, continues)))
  );
  const end = cursor.at < text.length ? lineStart(text, cursor.at) : text.length;
  const { root, fault } = parseFully(" ".repeat(column) + text.slice(start, end), start - column);
  if (fault) throw new Stop(fault);
  const entries = root.kind === "map" ? root.pairs : root.kind === "list" ? root.items.map((value) => ({ value })) : [];
  const [entry] = entries;
  // After an anchor or a tag on a line of its own, what the library found is a level deeper than the entry.
  const isDeeper = /^[&!]/.test(text.charAt(start)) && root.start > lineEnd(text, start);
  if (root.kind === (isList ? "list" : "map") && !root.flow && entry && entries.length === 1 && !isDeeper) return entry;
  throw new Stop(
    /^(---|\.\.\.|[%&!?])/.test(text.slice(start, start + 3)) ? undefined : { offset: start, code: "MISSING_CHAR" },
  );
}
