import Papa from "papaparse";
import { stripFormatting } from "../language/formatting";
import { nickOfEntry, textOf } from "./describe";
import { isHeard, type LogEntry, listenersOf } from "./entry";
import { labelOf, lineOf, stampOf } from "./lines";
import type { ExportFormat } from "./queries";

export const CSV_COLUMNS = ["time", "conversation", "kind", "who", "text", "listener", "state"] as const;

// What a spreadsheet would run as a formula or turn into a number, date or truth value, and our own escape mark.
const NOT_TEXT = /^(?:\s*[=+\-@＝＋－＠]|['\t\r]|(?=.*\d)[\d\s.,:/%$€£()eE+-]+(?:[ap]m)?$|(?:true|false)$)/i;

function stateOf(entry: LogEntry): string {
  if (isHeard(entry)) return entry.ignored ? `ignored: ${entry.ignored}` : (entry.decision?.refusal ?? "");
  if (entry.kind !== "said") return entry.kind === "note" ? entry.outcome : entry.level;
  return entry.delivery.kind === "dropped" ? `dropped: ${entry.delivery.reason}` : entry.delivery.kind;
}

function cellsOf(entry: LogEntry, timezone: string): string[] {
  const style = entry.kind === "message" ? entry.stimulus.style : entry.kind === "said" ? entry.style : undefined;
  return [
    stampOf(entry.time, timezone),
    labelOf(entry.conversation),
    style ? `${entry.kind} ${style}` : entry.kind,
    nickOfEntry(entry) ?? "",
    stripFormatting(textOf(entry)),
    listenersOf(entry).join(" "),
    stateOf(entry),
  ];
}

/** What a file starts with. Without the byte-order mark, Excel misreads anything but ASCII. */
export function exportHeader(format: ExportFormat): string {
  return format === "csv" ? `\uFEFF${CSV_COLUMNS.join(",")}\r\n` : "";
}

/** Whole lines for one entry or more. */
export function exportLines(entries: LogEntry[], format: ExportFormat, timezone: string): string {
  switch (format) {
    case "jsonl":
      return entries.map((entry) => `${JSON.stringify(entry)}\n`).join("");
    case "csv": {
      const rows = entries.map((entry) => cellsOf(entry, timezone));
      return `${Papa.unparse(rows, { quotes: true, escapeFormulae: NOT_TEXT })}\r\n`;
    }
    case "text":
      // Further lines of a message are indented, so that nobody can type what looks like an entry.
      return entries
        .map((entry) => [stampOf(entry.time, timezone), labelOf(entry.conversation), lineOf(entry)].join("\t"))
        .map((line) => `${line.replace(/\r\n?|\n/g, "\n\t")}\n`)
        .join("");
  }
}
