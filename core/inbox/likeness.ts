import { isUnanswered, type LogEntry, type MessageEntry } from "../log/entry";
import { searchWords } from "../log/search-words";
import type { Message } from "../message";

/** Whether the bot has something to learn from it: not so if a listener knew it but was cooling down. */
export function belongsInInbox(entry: LogEntry): entry is MessageEntry {
  if (entry.kind !== "message" || !isUnanswered(entry) || entry.decision?.refusal) return false;
  return !entry.decision?.circumstances.held?.some(([, hold]) => hold.kind === "cooldown");
}

/** A message's words, less the bot's name at either end and with every number alike. */
export function gistOf({ what, origin }: Message): string {
  const words = ` ${searchWords(what).join(" ")} `;
  const name = "nick" in origin ? ` ${searchWords(origin.nick).join(" ")} ` : " me ";
  const rest = words.startsWith(name)
    ? words.slice(name.length)
    : words.endsWith(name)
      ? words.slice(0, -name.length)
      : words;
  return rest.trim().replace(/\b\d+\b/g, "0");
}
