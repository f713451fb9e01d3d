import { normalized } from "../bot/yaml/tree";
import { LIMITS } from "../limits";
import { cellsOf, labelledPairsOf, TOO_MANY_ROWS } from "./cells";
import { guessRoles, isNumeric, type Purpose, type Role, roleOfHeading } from "./roles";

export interface Sheet {
  purpose: Purpose;
  /** Empty for a plain list. */
  separator: string;
  /** What stood above the header, and is not imported. */
  title: string[];
  header?: string[];
  /** Without empty rows, and all as wide as `roles`. */
  rows: string[][];
  /** The number that a spreadsheet shows for each of `rows`. */
  rowNumbers: number[];
  /** A guess, for the person to correct. */
  roles: Role[];
  notes: string[];
}

/** What is guessed unless the person says otherwise. */
export interface SheetOptions {
  purpose?: Purpose;
  separator?: string;
  header?: boolean;
}

interface Row {
  cells: string[];
  number: number;
}

export const SEPARATORS = ["\t", ";", "|", ","] as const;
export const SHEET_TOO_LARGE = `A sheet can be at most ${LIMITS.botFileBytes / 1e6} MB, and this one is larger.`;
const SAMPLE = 50_000;
const TITLE_ROWS = 10;
const MOST_COLUMNS = 100;

/** Reads CSV, TSV, a plain list, “Q:” and “A:” lines, or a paste from a spreadsheet. Throws only past a limit. */
export function readSheet(source: string, options: SheetOptions = {}): Sheet {
  if (source.length > LIMITS.botFileBytes) throw new Error(SHEET_TOO_LARGE);
  const whole = normalized(source);
  const declared = /^"?sep=(.)"?[;,\t]*\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const pairs = declared || options.separator || options.purpose === "entries" ? undefined : labelledPairsOf(text);
  const separator = pairs ? "" : (options.separator ?? declared?.[1] ?? guessSeparator(text.slice(0, SAMPLE)));
  const { rows: all, notes } = pairs
    ? { rows: [["Question", "Answer"], ...pairs], notes: [] }
    : cellsOf(text, separator);
  const filled = filledRows(all);
  if (filled.length > LIMITS.entityEntries + TITLE_ROWS) throw new Error(TOO_MANY_ROWS);

  const widest = filled.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  if (widest > MOST_COLUMNS) notes.push(`Only the first ${MOST_COLUMNS} columns are read.`);
  const padded = ({ cells }: Row) =>
    Array.from({ length: Math.min(widest, MOST_COLUMNS) }, (_, index) => cells[index] ?? "");
  const { top, hasHeader } = findTop(filled, options.header);
  const header = hasHeader && filled[top] ? padded(filled[top]) : undefined;
  // A long sheet that was made for printing repeats its header.
  const body = filled
    .slice(top + (header ? 1 : 0))
    .filter(({ cells }) => !header?.every((cell, index) => cell === (cells[index] ?? "")));
  const rows = body.map(padded);
  if (rows.length === 0) notes.push("There are no rows to import.");
  if (/^(grand )?total:?$/i.test(rows.at(-1)?.[0] ?? "")) notes.push("The last row looks like a total, not an entry.");
  const title = filled.slice(0, top).map(({ cells }) => cells.filter(Boolean).join(" "));
  const rowNumbers = body.map(({ number }) => number);
  return { ...guessRoles(header, rows, options.purpose), separator, title, header, rows, rowNumbers, notes };
}

function filledRows(rows: string[][]): Row[] {
  // A row of dashes only rules off a header, and ``` surrounds a table that was copied from a chat.
  return rows.flatMap((cells, index) =>
    cells.some((cell) => cell && !/^(:?[-=]{3,}:?|```\w*)$/.test(cell)) ? { cells, number: index + 1 } : [],
  );
}

function widthOf({ cells }: Row): number {
  return cells.filter(Boolean).length;
}

function headingsIn({ cells }: Row): number {
  return cells.filter(roleOfHeading).length;
}

function guessSeparator(sample: string): string {
  const scored = SEPARATORS.map((separator) => ({ separator, score: scoreOf(sample, separator) }));
  const best = scored.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score > 0 ? best.separator : "";
}

/** Above 0 if the separator makes a table of the text. A header that it brings out counts most. */
function scoreOf(sample: string, separator: string): number {
  const rows = filledRows(cellsOf(sample, separator).rows);
  const split = rows.filter(({ cells }) => cells.length > 1);
  if (split.length === 0) return 0;
  const header = split
    .slice(0, TITLE_ROWS)
    .find((row, index) => headingsIn(row) > (index === 0 && row.cells.length > 1 ? 0 : 1));
  const counts = new Map<number, number>();
  for (const { cells } of split) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const evenness = Math.max(...counts.values()) / rows.length;
  if (header && headingsIn(header) > 1) return 10 + headingsIn(header) + evenness;
  if (separator === "\t" && split.some((row) => widthOf(row) > 1)) return 5;
  // In a plain list a comma is part of a name, as in “Paris, France”, and a space follows it.
  const isPunctuation = !new RegExp(`[${separator}][^\\s\\d]|\\D[${separator}]\\d`).test(sample);
  const enough = split.length / rows.length >= (isPunctuation && !header ? 1 : 0.3);
  return enough ? evenness + (isPunctuation ? 0 : 0.1) + (header ? 1 : 0) : 0;
}

/** Where the table starts, under any title, and whether its first row is a header. */
function findTop(rows: Row[], header: boolean | undefined): { top: number; hasHeader: boolean } {
  const first = rows.slice(0, TITLE_ROWS);
  const isList = rows.every((row) => widthOf(row) === 1);
  const firstWide = first.findIndex((row) => widthOf(row) > 1);
  const startsTable = (index: number) =>
    index === 0 || (first[index - 1]?.number ?? 0) + 1 < (first[index]?.number ?? 0);
  const sure = first.findIndex((row) => new Set(row.cells.flatMap((cell) => roleOfHeading(cell) ?? [])).size > 1);
  const likely = first.findIndex(
    (row, index) => headingsIn(row) > 0 && (isList ? index < 3 && startsTable(index) : index === firstWide),
  );
  const named = sure >= 0 ? sure : likely;
  if (named >= 0 && header !== false) return { top: named, hasHeader: true };
  // Without a header, only an empty row tells a title from an entry that has no synonyms.
  const top = firstWide > 0 && firstWide < 3 && startsTable(firstWide) ? firstWide : 0;
  return { top, hasHeader: header ?? topsNumbers(rows.slice(top, top + 50)) };
}

/** A word above a column of numbers is a heading, whatever it says. */
function topsNumbers([first, ...rest]: Row[]): boolean {
  if (!first || rest.length < 2 || widthOf(first) < 2) return false;
  return first.cells.some(
    (cell, index) => cell && !isNumeric(cell) && rest.every(({ cells }) => isNumeric(cells[index] ?? "")),
  );
}
