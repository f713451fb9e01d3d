import { isRecord, type Json, type JsonRecord } from "../json";
import { reasonOf } from "../problem";
import type { Poll, SourceItem } from "./source";

/**
 * The items of a person's own source. Entries that cannot be read are reported and the rest are heard; if none can
 * be read, the poll fails. `place` names an entry for the report.
 */
export function readOwnItems<T>(
  entries: T[],
  read: (entry: T) => Json,
  place: (entry: T, index: number) => string,
): Poll {
  const items: SourceItem[] = [];
  let trouble: string | undefined;
  entries.forEach((entry, index) => {
    try {
      items.push(itemOf(read(entry)));
    } catch (error) {
      trouble ??= `${place(entry, index)} was left out. ${reasonOf(error)}`;
    }
  });
  if (trouble && items.length === 0) throw new Error(trouble);
  if (items.every(({ when }) => when !== undefined)) items.sort((a, b) => (a.when ?? 0) - (b.when ?? 0));
  return { kind: "items", items, trouble };
}

function itemOf(value: Json): SourceItem {
  const item = (isRecord(value) ? value : { what: value }) as JsonRecord;
  const what = textOf(item.what) ?? textOf(item.text) ?? textOf(item.title);
  if (what === undefined) throw new Error('It needs some text under "what", as in {"what": "The build is done"}.');
  const [who, where, when] = [textOf(item.who), textOf(item.where), timeOf(item.when)];
  const key = textOf(item.id) ?? JSON.stringify([what, who, where, item.when, item.link]);
  return { keys: [key], what, who, where, when, item };
}

function textOf(value: Json | undefined): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value).trim() || undefined : undefined;
}

// As milliseconds this lies in 1973, and as seconds in the year 5138.
const MOST_SECONDS = 1e11;

function timeOf(value: Json | undefined): number | undefined {
  const time = typeof value === "number" ? value * (value < MOST_SECONDS ? 1000 : 1) : (textOf(value) ?? "");
  return new Date(time).getTime() || undefined;
}
