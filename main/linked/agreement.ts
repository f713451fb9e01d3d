import { readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";
import { sameData } from "../../core/bot/same-data";
import { type Bot, botSchema } from "../../core/bot/schema";
import type { HostedBot } from "../bots/hosted-bot";

const agreementSchema = z.object({ hash: z.string(), bot: botSchema });
/** The file's hash and the draft when the two last said the same. It tells which side has changed since. */
export type Agreement = z.infer<typeof agreementSchema>;

function pathOf({ folder }: HostedBot): string {
  return join(folder, "agreed.json");
}

/** Gives nothing where the record is lost or cannot be trusted. The owner is then asked, if the two differ. */
export function recallAgreement(hosted: HostedBot): Agreement | undefined {
  const { file } = hosted.data.local.value;
  try {
    const { hash, bot } = agreementSchema.parse(JSON.parse(readFileSync(pathOf(hosted), "utf8")));
    if (hash !== file?.hash) return undefined;
    if (sameData(bot, hosted.draft.bot)) return { hash, bot: hosted.draft.bot };
    // A draft that differs though nobody edited it was damaged and replaced, and must not overwrite the file.
    return file.unsaved ? { hash, bot } : undefined;
  } catch {
    return undefined;
  }
}

/** Failing to note it loses nothing: it only leads to a question at the next start. */
export async function noteAgreement(hosted: HostedBot, hash: string, bot: Bot): Promise<void> {
  await writeFileAtomic(pathOf(hosted), JSON.stringify({ hash, bot }), { mode: 0o600 }).catch(() => {});
}

export function forgetAgreement(hosted: HostedBot): Promise<void> {
  return rm(pathOf(hosted), { force: true });
}
