import { join } from "node:path";
import type { Program } from "../../core/engine/engine";
import { compileProgram } from "../../core/engine/program";
import type { Scripts } from "../../core/scripts";
import { learnExamples } from "../examples/learn";
import { readCheckedFile } from "./checked-file";
import { withIrcFlags } from "./irc-flags";
import { hasErrors, problemLines } from "./problems";
import { folderOf } from "./run-data";
import type { RunOptions } from "./run-session";

/** Reads the bot file as it is now, applies the flags, and reports its problems. A file with an error gives nothing. */
export async function loadForRun(options: RunOptions, scripts: Scripts): Promise<Program | undefined> {
  const { path, home, flags, journal, signal } = options;
  const { program, problems } = await readCheckedFile(path, async (bot) => {
    const classifier = await learnExamples(bot, { cacheFolder: join(folderOf(home, bot), "cache"), signal });
    return compileProgram(withIrcFlags(bot, flags), { scripts, classifier });
  });
  for (const line of problemLines(path, problems)) journal.complain(line);
  return hasErrors(problems) ? undefined : program;
}
