import Papa from "papaparse";
import { foldName } from "../conversation";
import { cutStimulus, cutText } from "../cut";
import { isHeard, type LogEntry, logEntrySchema } from "../entry";
import { CSV_COLUMNS } from "../export";
import { readStamp, type Timeline } from "./dates";
import { entryOf, settingOfLabel } from "./entries";
import { readUtterance, type Utterance } from "./grammar";
import type { Entries, Skip } from "./source";

const LAST_TIME = Date.UTC(2101, 0);

/** Its decision was made by another log's version of the bot, and nothing will send a reply that was waiting. */
function asImported(entry: LogEntry): LogEntry {
  const conversation = { ...entry.conversation, key: foldName(entry.conversation.key) };
  const common = { conversation, imported: true as const };
  if (isHeard(entry))
    return { ...entry, ...common, stimulus: cutStimulus(entry.stimulus), decision: undefined } as LogEntry;
  const short = { ...entry, ...common, text: cutText(entry.text) };
  return short.kind === "said" && short.delivery.kind === "waiting" ? { ...short, delivery: { kind: "sent" } } : short;
}

function parseEntry(line: string): LogEntry | undefined {
  try {
    const entry = logEntrySchema.parse(JSON.parse(line));
    return entry.time >= 0 && entry.time < LAST_TIME ? asImported(entry) : undefined;
  } catch {
    return undefined;
  }
}

/** Entries keep the ids that they had, for the log to replace. */
export function* readJsonLines(lines: string[], skip: Skip): Entries {
  for (const [index, line] of lines.entries()) {
    const entry = parseEntry(line);
    if (entry) yield { entry, share: index / lines.length };
    else if (line.trim()) skip(index, line);
  }
}

function assemble(
  time: string,
  label: string,
  utterance: Utterance | undefined,
  timeline: Timeline,
): LogEntry | undefined {
  const stamp = readStamp(`${time.trim()} `);
  const when = stamp?.date && timeline.timeOf(stamp);
  const setting = settingOfLabel(label.trim());
  return utterance && setting && when !== undefined ? entryOf(utterance, when, setting) : undefined;
}

export function* readOwnText(lines: string[], timeline: Timeline, skip: Skip): Entries {
  for (let index = 0; index < lines.length; index++) {
    const first = index;
    const [time = "", label = "", ...rest] = (lines[index] ?? "").split("\t");
    let body = rest.join("\t");
    while (lines[index + 1]?.startsWith("\t")) body += `\n${lines[++index]?.slice(1)}`;
    const entry = assemble(time, label, readUtterance(body.trimEnd(), "Earshot text"), timeline);
    if (entry) yield { entry, share: index / lines.length };
    else if (lines[first]?.trim()) skip(first, lines[first] ?? "");
  }
}

const columnsOf = (header: string): string[] =>
  header.split(/[,;\t|]/).map((cell) => cell.replaceAll('"', "").trim().toLowerCase());

/** The index of the line that heads our CSV, or -1. A spreadsheet may have saved it again, with changes. */
export function findCsvHeader(lines: string[]): number {
  const needed = CSV_COLUMNS.slice(0, 5);
  return lines.slice(0, 10).findIndex((line) => needed.every((name) => columnsOf(line.slice(0, 500)).includes(name)));
}

function utteranceOfRow(kinds: string, nick: string, text: string, state: string): Utterance | undefined {
  const [kind, style] = kinds.trim().toLowerCase().split(" ");
  if (kind === "event" || kind === "note" || kind === "status") return { kind: "status", text };
  if ((kind !== "message" && kind !== "said") || !nick) return undefined;
  if (state.startsWith("dropped: "))
    return { kind: "status", text: `Not sent (${state.slice("dropped: ".length)}): ${text}` };
  return { kind: "message", nick, text, ...((style === "action" || style === "notice") && { style }) };
}

export function* readOwnCsv(lines: string[], timeline: Timeline, skip: Skip): Entries {
  const start = findCsvHeader(lines);
  const header = lines[start] ?? "";
  const delimiter = /[,;\t|] ?/.exec(header)?.[0] ?? ",";
  const positions = CSV_COLUMNS.map((name) => columnsOf(header).indexOf(name));
  const rows = Papa.parse<string[]>(lines.slice(start + 1).join("\n"), { delimiter, newline: "\n" }).data;
  for (const [index, row] of rows.entries()) {
    if (!row.join("").trim()) continue;
    const [time = "", label = "", kind = "", who = "", what = "", , state = ""] = positions.map((at) =>
      row[at]?.replace(/^'/, ""),
    );
    const entry = assemble(time, label, utteranceOfRow(kind, who.trim(), what, state), timeline);
    if (entry) yield { entry, share: index / rows.length };
    else skip(start + 1 + index, row.join(delimiter));
  }
}
