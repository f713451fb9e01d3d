import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** What people said in the logs of #ubuntu, less the nick of whoever they were talking to. */
export function ubuntuLines(dataFolder: string): string[] {
  const folder = join(dataFolder, "ubuntu-irc");
  return readdirSync(folder)
    .flatMap((file) => readFileSync(join(folder, file), "utf8").split("\n"))
    .flatMap((line) => /^\[.*?\] <.*?> (?:\S+[:,] )?(.+)/.exec(line)?.[1] ?? []);
}
