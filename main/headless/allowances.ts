import { needsOf } from "../../core/actions/needs";
import type { Bot } from "../../core/bot/schema";
import type { Grant, Grants } from "../../core/outside";
import { needsOfSources } from "../../core/sources/needs";

/** The `--allow-…` flags. */
export interface Allowances {
  allowNet?: boolean;
  allowRun?: boolean;
  /** Absolute paths. `true` stands for the folders that the bot names. */
  allowRead?: Array<string | true>;
}

export function grantsOf(bot: Bot, { allowNet = false, allowRun = false, allowRead = [] }: Allowances): Grants {
  const read = allowRead.flatMap((folder) => (folder === true ? needsOf(bot).folders : folder));
  return { net: allowNet, run: allowRun, read };
}

/** The flags that the bot needs and was not given. */
export function lackingFlags(bot: Bot, grants: Grants): string[] {
  const [actions, sources] = [needsOf(bot), needsOfSources(bot)];
  const lacks: Record<Grant, boolean> = {
    net: (actions.net || sources.net) && !grants.net,
    run: (actions.run || sources.run) && !grants.run,
    read: actions.read && grants.read.length === 0,
  };
  return Object.entries(lacks).flatMap(([grant, lacking]) => (lacking ? `--allow-${grant}` : []));
}
