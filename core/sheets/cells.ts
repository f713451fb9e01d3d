import Papa from "papaparse";
import { LIMITS } from "../limits";

export const TOO_MANY_ROWS = `A sheet can have at most ${LIMITS.entityEntries.toLocaleString("en")} rows.`;
/** A spreadsheet may save all of its million rows, though most are empty. */
const MOST_LINES = 1_100_000;

export interface Table {
  /** Trimmed, with empty rows left in so that row numbers are those of the spreadsheet. */
  rows: string[][];
  notes: string[];
}

/** The cells of a text with Unix line ends. Without a separator, each line is one cell. */
export function cellsOf(text: string, separator: string): Table {
  // Any character that the text lacks keeps a line in one piece.
  const delimiter = separator || "\0";
  const { mended, unclosed } = mendQuotes(text, delimiter);
  const { data } = Papa.parse<string[]>(mended, { delimiter, newline: "\n", preview: MOST_LINES + 1 });
  if (data.length > MOST_LINES) throw new Error(TOO_MANY_ROWS);
  const line = unclosed === undefined ? undefined : text.slice(0, unclosed).split("\n").length;
  const notes = line ? [`A quotation mark in line ${line} is never closed. It is read as part of the text.`] : [];
  return { rows: data.map((row) => row.map(cleanCell)), notes };
}

/** People type a space before a quoted cell, and start a plain cell with a quote. A CSV parser misreads both. */
function mendQuotes(text: string, delimiter: string): { mended: string; unclosed?: number } {
  if (!text.includes('"')) return { mended: text };
  const stop = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}\\n`;
  const cell = new RegExp(`(?<![^${stop}]) *(?:("[^"]*(?:""[^"]*)*") *(?![^${stop}])|("[^${stop}]*))`, "g");
  let unclosed: number | undefined;
  const mended = text.replace(cell, (_, sound: string | undefined, broken: string, offset: number) => {
    if (sound !== undefined) return sound;
    if (!broken.includes('"', 1)) unclosed ??= offset;
    return `"${broken.replaceAll('"', '""')}"`;
  });
  return { mended, unclosed };
}

/** Spreadsheets write `="007"` to keep a text from becoming a number. */
function cleanCell(cell: string): string {
  return cell
    .replace(/[\u200b\uFEFF]/g, "")
    .replaceAll("\u00a0", " ")
    .trim()
    .replace(/^="([^"]*)"$/, "$1")
    .normalize();
}

const LABELLED = /^\s*(?:(q|question)|a|answer)\s*\d*\s*:[ \t]*/i;

/** A text of “Q: …” and “A: …” lines as two columns. Questions in a row share the answer that follows. */
export function labelledPairsOf(text: string): string[][] | undefined {
  const pairs: Array<{ questions: string[]; answer: string[] }> = [];
  for (const line of text.split("\n")) {
    const label = LABELLED.exec(line);
    const content = line.slice(label?.[0].length ?? 0).trim();
    const last = pairs.at(-1);
    if (label?.[1] && (!last || last.answer.length > 0)) pairs.push({ questions: [content], answer: [] });
    else if (label?.[1]) last?.questions.push(content);
    else if (label || last?.answer.length) last?.answer.push(content);
    else if (last) last.questions.push(`${last.questions.pop()} ${content}`.trim());
  }
  if (!pairs.some(({ answer }) => answer.length > 0)) return undefined;
  return pairs.flatMap(({ questions, answer }) => questions.map((question) => [question, answer.join("\n").trim()]));
}
