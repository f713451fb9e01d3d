import { offsetAt } from "../calendar";
import { stripFormatting } from "../language/formatting";
import type { Conversation } from "./conversation";
import { nickOfEntry, textOf } from "./describe";
import type { LogEntry } from "./entry";

export const PRIVATE_MARK = " (private)";

/** ISO 8601 to the second, with the zone's offset. */
export function stampOf(time: number, timezone: string): string {
  const minutes = Math.round(offsetAt(time, timezone) / 60_000);
  const local = new Date(time + minutes * 60_000).toISOString().slice(0, 19);
  const offset = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
  return minutes === 0 ? `${local}Z` : `${local}${minutes < 0 ? "-" : "+"}${offset}`;
}

export function labelOf({ origin, name, kind }: Conversation): string {
  return `${origin}/${name}${kind === "private" ? PRIVATE_MARK : ""}`;
}

/** An entry as an IRC client would write it, less the time. Imports tell lines apart by this. */
export function lineOf(entry: LogEntry): string {
  const text = stripFormatting(textOf(entry)).trimEnd();
  if (entry.kind !== "message" && entry.kind !== "said") return `-- ${text}`;
  if (entry.kind === "said" && entry.delivery.kind === "dropped")
    return `-- Not sent (${entry.delivery.reason}): ${text}`;
  const nick = nickOfEntry(entry);
  const style = entry.kind === "said" ? entry.style : entry.stimulus.style;
  return `${style === "action" ? `* ${nick}` : style === "notice" ? `-${nick}-` : `<${nick}>`} ${text}`.trimEnd();
}
