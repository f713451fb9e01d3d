import { readLog } from "../log/import/read-log";

export type FileKind = "bot" | "log" | "sheet";

/** What a file is, where its name tells. */
export function kindByName(name: string): FileKind | undefined {
  if (/\.(ya?ml|json)$/i.test(name)) return "bot";
  return /\.(log|jsonl|weechatlog)$/i.test(name) ? "log" : undefined;
}

/** What a file is, by the start of its text. */
export function kindByText(start: string): FileKind {
  if (/^\s*"?listeners"?:/m.test(start) && /^[\s{]*"?format"?:/m.test(start)) return "bot";
  const { reading, entries } = readLog(start, { name: "" }, () => "2000-01-01");
  const said = [...entries].filter(({ entry }) => entry.kind === "message" || entry.kind === "said");
  return said.length > reading.skipped ? "log" : "sheet";
}
