import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { slugOf } from "../../core/bot/defaults";
import type { Bot } from "../../core/bot/schema";
import { DRAFT_FILE } from "../bots/draft";
import type { HostedBot } from "../bots/hosted-bot";
import { type Local, openLocal } from "../bots/local";
import type { Host } from "../host/host";
import { diskReasonOf } from "../storage/disk-errors";

/**
 * Adds a bot that came from a file. Its folder is made ready aside and then restored, so that the bot is never open,
 * even for a moment, without being marked as unreviewed and knowing its file.
 */
export async function admit({ home, clock, bots }: Host, bot: Bot, file?: Local["file"]): Promise<HostedBot> {
  const name = `${clock.now()}-${slugOf(bot.name)}`;
  const folder = join(home, "trash", name);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    for (const each of [`${DRAFT_FILE}.good`, DRAFT_FILE])
      await writeFileAtomic(join(folder, each), JSON.stringify(bot), { mode: 0o600 });
    const troubles: string[] = [];
    const local = openLocal(folder, (text) => troubles.push(text));
    local.set({ ...local.value, unreviewed: true, file });
    await local.close();
    if (troubles.length > 0) throw new Error("its folder could not be written");
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw new Error(`The bot could not be stored, because ${diskReasonOf(error)}.`);
  }
  return bots.restore(name);
}
