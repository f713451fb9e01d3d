import { dirname, resolve } from "node:path";
import type { Allowances } from "../../main/headless/allowances";
import { exportServer } from "../../main/headless/export/export-server";
import { folderOf } from "../../main/headless/run-data";
import { dataFolder } from "../../main/host/data-folder";
import { openBot } from "./open-bot";
import { type ExitCode, print, warn } from "./terminal";

export interface ExportFlags extends Allowances {
  to: string;
  memory?: boolean;
}

export async function exportBot(path: string, { to, memory, ...allow }: ExportFlags): Promise<ExitCode> {
  const { program, text, faulty } = await openBot(path, { learn: false });
  if (faulty) throw new Error(`${path} has errors, so it was not exported.`);
  const { bot } = program;
  const memoryFrom = memory ? folderOf(dataFolder(), bot) : undefined;
  const { folder, notes } = exportServer({
    bot,
    text,
    from: dirname(resolve(path)),
    to: resolve(to),
    allow,
    memoryFrom,
  });
  notes.forEach(warn);
  print(`Exported ${bot.name} to ${folder}. There, run “npm install” and “npm start”. Its README.md tells the rest.`);
  return 0;
}
