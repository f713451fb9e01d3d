import type { FileProblem } from "../../core/bot/read";
import type { Bot } from "../../core/bot/schema";
import type { Program } from "../../core/engine/engine";
import { type BotFile, readBotFile } from "../files/read-bot-file";

export interface CheckedFile extends Pick<BotFile, "text" | "locate"> {
  /** Absent if the file could not be read as a bot. */
  program?: Program;
  /** Those of the file and those of the program. */
  problems: FileProblem[];
}

export async function readCheckedFile(
  path: string,
  compile: (bot: Bot) => Program | Promise<Program>,
): Promise<CheckedFile> {
  const { bot, text, problems, locate } = await readBotFile(path);
  const program = bot && (await compile(bot));
  return { program, text, locate, problems: [...problems, ...(program?.problems.map(locate) ?? [])] };
}
