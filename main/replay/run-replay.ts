import type { Bot } from "../../core/bot/schema";
import type { ImportOptions, Reading } from "../../core/log/import/types";
import type { LogFilter } from "../../core/log/queries";
import type { ReplayReport } from "../../core/replay/types";
import { type JobControls, runStoppable } from "../log/stoppable-job";

export type ReplaySource =
  /** A bot's log, or only the `latest` so many entries that fit. Call the log's `flush` first. */
  | { kind: "log"; path: string; filter?: LogFilter; latest?: number }
  /** Files of any format that can be imported, and log databases, merged in time order. */
  | { kind: "files"; paths: string[]; options?: Omit<ImportOptions, "name"> };

export interface ReplayJob {
  bot: Bot;
  /** The older version to compare with. */
  against?: Bot;
  source: ReplaySource;
  /** Keep only the latest so many rows of each kind of change. Without it, every row is kept. */
  mostRows?: number;
  /** Where what was learnt from examples is kept, so that it need not be learnt again. */
  cacheFolder?: string;
}

export type FileReading = Reading & { path: string };

export interface ReplayResult extends ReplayReport {
  /** For each text file, its format and the lines that were not understood. */
  files: FileReading[];
}

/** Plays past chat to a bot on a thread of its own. It sends nothing, and changes no log and no memory. */
export function runReplay(job: ReplayJob, controls: JobControls = {}): Promise<ReplayResult> {
  return runStoppable("replay", import.meta.url, job, controls);
}
