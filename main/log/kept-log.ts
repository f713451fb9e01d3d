import { existsSync } from "node:fs";
import { join } from "node:path";
import type { HostedBot } from "../bots/hosted-bot";
import type { Log } from "./open-log";

/** A bot's log if it has one. Merely looking at a bot that never ran makes no database. */
export function keptLog({ live, folder, data }: HostedBot): Log | undefined {
  return live || existsSync(join(folder, "log.db")) ? data.log() : undefined;
}
