import { readdir } from "node:fs/promises";
import { join } from "node:path";
import type { Bot } from "../../core/bot/schema";

const ENDING = ".bot.yaml";

/** The starter bots that ship with Earshot, by id. */
export async function readStarters(folder: string): Promise<Map<string, Bot>> {
  const { readBotFile } = await import("../files/read-bot-file");
  const starters = new Map<string, Bot>();
  for (const file of (await readdir(folder)).filter((name) => name.endsWith(ENDING)).sort()) {
    const { bot } = await readBotFile(join(folder, file));
    if (bot) starters.set(file.slice(0, -ENDING.length), bot);
  }
  return starters;
}
