import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readLog } from "../../core/log/import/read-log";
import type { Message } from "../../core/message";

/** The files of #ubuntu in the folder of public data, oldest first. Ends the benchmark if they are missing. */
export function chatFiles(data: string | undefined): string[] {
  const folder = join(data ?? "", "ubuntu-irc");
  if (data && existsSync(folder))
    return readdirSync(folder)
      .sort()
      .map((file) => join(folder, file));
  console.log("Not measured: this needs --data, a folder that holds ubuntu-irc/.");
  return process.exit(0);
}

export function chatMessages(files: string[]): Message[] {
  return files.flatMap((name) =>
    [...readLog(readFileSync(name, "utf8"), { name }, () => "2008-01-01").entries].flatMap(({ entry }) =>
      entry.kind === "message" ? [entry.stimulus] : [],
    ),
  );
}

/** Prints the time that `work` takes on the clock and on the processor, all threads together. */
export async function timed<T>(label: string, work: () => T | Promise<T>): Promise<T> {
  const [start, used] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(used);
  const column = (milliseconds: number): string => milliseconds.toFixed(1).padStart(9);
  console.log(`${column(performance.now() - start)} ms ${column((user + system) / 1000)} ms CPU  ${label}`);
  return result;
}

/** What people said, less the nick of whoever they were talking to. */
export function chatLines(files: string[]): string[] {
  return chatMessages(files).flatMap(({ what, style }) => (style ? [] : what.replace(/^\S+[:,] (?=.)/, "") || []));
}
