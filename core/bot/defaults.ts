import type { Bot } from "./schema";

/** A name as lower-case words joined by hyphens, for ids and file names. */
export function slugOf(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-").slice(0, 40);
}

/** What a bot's folder or file is called. Windows keeps a few names for devices, whatever their ending. */
export function fileNameOf(name: string): string {
  return (slugOf(name) || "bot").replace(/^(con|prn|aux|nul|com\d|lpt\d)$/, "$1-bot");
}

export function nickOf(bot: Pick<Bot, "name" | "nick">): string {
  return bot.nick || slugOf(bot.name) || "bot";
}

export function prefixOf(bot: Pick<Bot, "prefix">): string {
  return bot.prefix ?? "!";
}

/** UTC unless the bot names a zone, so that a file means the same on every machine. */
export function timezoneOf(bot: Pick<Bot, "timezone">): string {
  return bot.timezone || "UTC";
}
