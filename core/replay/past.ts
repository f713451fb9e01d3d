import { nickOf } from "../bot/defaults";
import type { Bot } from "../bot/schema";
import { foldName } from "../log/conversation";
import { isHeard, type LogEntry } from "../log/entry";
import type { Stimulus } from "../message";
import type { Past } from "./types";

/** What the listeners would get of an entry: nothing, if it was ignored, too long or a notice, or not heard. */
export function pastOf(entry: LogEntry): Past | undefined {
  if (!isHeard(entry) || entry.ignored) return undefined;
  if (entry.kind === "message" && (entry.cut || entry.stimulus.style === "notice")) return undefined;
  return { stimulus: entry.stimulus, entry: entry.id || undefined };
}

/** Someone else's log holds the bot's own lines too, which it would never have heard. */
export function createOwnLineCheck(bot: Bot): (stimulus: Stimulus) => boolean {
  const own = foldName(nickOf(bot));
  return (stimulus) => {
    if (stimulus.kind !== "message" || stimulus.origin.kind === "source") return false;
    const { origin, who } = stimulus;
    const nick = "nick" in origin ? origin.nick : own;
    return who.nick.length === nick.length && foldName(who.nick) === foldName(nick);
  };
}
