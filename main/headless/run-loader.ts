import { dirname, join, resolve } from "node:path";
import type { Bot } from "../../core/bot/schema";
import type { Program } from "../../core/engine/engine";
import { compileProgram } from "../../core/engine/program";
import type { Scripts } from "../../core/scripts";
import { learnExamples } from "../examples/learn";
import { withAccounts, withPathsFrom } from "./account-paths";
import { readCheckedFile } from "./checked-file";
import { withIrcFlags } from "./irc-flags";
import { hasErrors, problemLines } from "./problems";
import { folderOf } from "./run-data";
import type { RunOptions } from "./run-session";

export interface Loaded {
  /** The file's bot with the flags applied. */
  written: Bot;
  /** The same with absolute paths, compiled. */
  program: Program;
}

/** Reads the bot file as it is now, and reports its problems. A file with an error gives nothing. */
export async function loadForRun(options: RunOptions, scripts: Scripts): Promise<Loaded | undefined> {
  const { path, home, flags, journal, signal } = options;
  let written: Bot | undefined;
  const { program, problems } = await readCheckedFile(path, async (bot) => {
    written = withIrcFlags(bot, flags);
    const placed = withAccounts(written, (account) => withPathsFrom(dirname(resolve(path)), account));
    const classifier = await learnExamples(bot, { cacheFolder: join(folderOf(home, bot), "cache"), signal });
    return compileProgram(placed, { scripts, classifier });
  });
  for (const line of problemLines(path, problems)) journal.complain(line);
  return written && program && !hasErrors(problems) ? { written, program } : undefined;
}
