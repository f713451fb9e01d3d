import { createJournal } from "../../main/headless/journal";
import { runBot } from "../../main/headless/run-bot";
import type { RunOptions } from "../../main/headless/run-session";
import { dataFolder } from "../../main/host/data-folder";
import { type ExitCode, interruption, print, warn } from "./terminal";

export async function run(path: string, flags: RunOptions["flags"]): Promise<ExitCode> {
  const journal = createJournal({ verbose: flags.verbose ?? false, now: Date.now, print, warn });
  await runBot({ path, flags, journal, home: dataFolder(), env: process.env, signal: interruption() });
  return 0;
}
