import { readClientLog } from "./client-log";
import { createTimeline, dateIn } from "./dates";
import { findCsvHeader, readJsonLines, readOwnCsv, readOwnText } from "./own-exports";
import type { Entries, Skip } from "./source";
import type { ImportOptions, LogFormat, Reading } from "./types";

const MOST_SKIPPED_SHOWN = 100;
const LONGEST_SHOWN = 300;
const LINES_SAMPLED = 300;

/** The first that fits a line gets its vote. */
const SIGNS: ReadonlyArray<[LogFormat, RegExp]> = [
  ["Earshot JSON lines", /^\{.*"conversation"/],
  ["Earshot text", /^\d{4}-\d\d-\d\dT[\d:]+(Z|[+-][\d:]+)\t[^\t/]*\/[^\t]*\t/],
  ["WeeChat", /^\d{4}-\d\d-\d\d[ T][\d:.]+Z?\t/],
  ["HexChat", /^(\*{4} |\p{L}{3,10}\.? +\d\d? \d\d:\d\d|[^\t]{0,30}[>*]\t)/u],
  ["irssi", /^(--- (Log|Day) |\d\d:\d\d(:\d\d)? )/],
  ["ZNC", /^\[\d\d:\d\d:\d\d\] /],
  ["plain", /^\[/],
];

function detectFormat(lines: string[]): LogFormat {
  if (findCsvHeader(lines) >= 0) return "Earshot CSV";
  const votes = new Map<LogFormat, number>();
  for (const line of lines.slice(0, LINES_SAMPLED)) {
    const start = line.trimStart().slice(0, 2000);
    const [format] = SIGNS.find(([, sign]) => sign.test(start)) ?? [];
    if (format) votes.set(format, (votes.get(format) ?? 0) + 1);
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "plain";
}

/**
 * Reads a chat log of any known format. `reading` fills in as `entries` is taken. `assumeDay` gives a day such as
 * 2026-04-20, and is asked only when nothing tells the date.
 */
export function readLog(
  text: string,
  options: ImportOptions,
  assumeDay: () => string,
): { reading: Reading; entries: Entries } {
  const lines = text.split(/\r*\n|\r/);
  const format = detectFormat(lines);
  const reading: Reading = { format, skipped: 0, skippedLines: [] };
  const skip: Skip = (index, line) => {
    if (reading.skipped++ < MOST_SKIPPED_SHOWN)
      reading.skippedLines.push({ line: index + 1, text: line.slice(0, LONGEST_SHOWN) });
  };
  const timeline = createTimeline(options.timezone ?? "UTC", () => {
    const told = dateIn(options.name) ?? dateIn(options.day ?? "");
    if (told) return told;
    reading.assumedDay ??= assumeDay();
    return dateIn(reading.assumedDay) ?? { year: 1970, month: 1, day: 2 };
  });
  switch (format) {
    case "Earshot JSON lines":
      return { reading, entries: readJsonLines(lines, skip) };
    case "Earshot text":
      return { reading, entries: readOwnText(lines, timeline, skip) };
    case "Earshot CSV":
      return { reading, entries: readOwnCsv(lines, timeline, skip) };
    default:
      return { reading, entries: readClientLog(lines, format, options, timeline, skip) };
  }
}

/** The words for a file in which nothing was understood. */
export function notALog(name: string, { skippedLines: [first] }: Reading): string {
  if (!first) return `${name} has no chat in it.`;
  return (
    `${name} is not a chat log that Earshot can read: line ${first.line} is “${first.text.slice(0, 80)}”. ` +
    "It reads the logs of irssi, WeeChat, ZNC and HexChat, its own exports, and lines like “[12:18] <nick> text”."
  );
}
