import { type BotReading, readBot, unreadable } from "../../core/bot/read";
import { LIMITS, TOO_LARGE } from "../../core/limits";
import { reasonOf } from "../../core/problem";
import { decodeText, looksBinary } from "./decode";
import { readBytes } from "./read-bytes";

export interface BotFile extends BotReading {
  /** The decoded file, for `rewriteBot`. Missing when there was no text to read. */
  text?: string;
  encoding?: string;
}

/** Never rejects: a file that is missing or cannot be opened comes back as a problem. */
export async function readBotFile(path: string): Promise<BotFile> {
  return readBytes(path, LIMITS.botFileBytes, TOO_LARGE).then(readBotBytes, (error) => unreadable(reasonOf(error)));
}

export function readBotBytes(bytes: Uint8Array): BotFile {
  if (bytes.length > LIMITS.botFileBytes) return unreadable(TOO_LARGE);
  const { text, encoding } = decodeText(bytes);
  if (looksBinary(text)) return unreadable("This is not a text file. A bot file is plain text, in YAML or JSON.");
  if (text.startsWith("{\\rtf")) return unreadable("This was saved as rich text. Save it again as plain text.");
  return { ...readBot(text), text, encoding };
}
