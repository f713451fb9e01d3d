import { counted } from "../../core/counted";
import { runReplay } from "../../main/replay/run-replay";
import { openBot } from "./open-bot";
import { replayJson, replayLines } from "./replay-report";
import { type ExitCode, jsonLine, print, warn } from "./terminal";

export interface ReplayFlags {
  against?: string;
  json?: boolean;
  where?: string;
  timezone?: string;
  day?: string;
  encoding?: string;
}

export async function replay(path: string, logs: string[], flags: ReplayFlags): Promise<ExitCode> {
  const { against, json, where, ...reading } = flags;
  const { program, faulty } = await openBot(path, { learn: false });
  const old = against === undefined ? undefined : await openBot(against, { learn: false });
  const options = { ...reading, where: where ? { kind: "channel" as const, name: where } : undefined };
  const source = { kind: "files" as const, paths: logs, options };
  const result = await runReplay({ bot: program.bot, against: old?.program.bot, source });

  for (const { path: log, skipped, skippedLines, assumedDay } of result.files) {
    if (skipped > 0)
      warn(`${log}:${skippedLines[0]?.line}: ${counted(skipped, "line")} not understood, this the first.`);
    if (assumedDay && !flags.day) warn(`${log} tells no date, so ${assumedDay} was taken. Give another with --day.`);
  }
  if (json) process.stdout.write(jsonLine(replayJson(result)));
  else replayLines(result, { compared: old !== undefined, timezone: flags.timezone ?? "UTC" }).forEach(print);
  return faulty ? 1 : 0;
}
