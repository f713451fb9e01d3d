import { join } from "node:path";
import { applyEdits, editsBetween } from "../../core/api/edits";
import { type Change, diffBots } from "../../core/bot/diff";
import type { Bot } from "../../core/bot/schema";
import type { Program } from "../../core/engine/engine";
import { reasonOf } from "../../core/problem";
import type { Surroundings } from "../host/surroundings";
import { createCompiler } from "./compiler";
import type { Draft } from "./draft";
import type { Release } from "./live-bot";
import { openVersions, type Versions } from "./versions";

/** Which version of a bot is live, and the ones that were. */
export interface Publisher {
  readonly versions: Versions;
  /** Absent for a bot that was never published. */
  live(): { number: number; bot: Bot } | undefined;
  /** The live version, compiled and with its examples learnt. */
  release(): Promise<Release | undefined>;
  /** What publishing the draft would change. */
  changes(): Change[];
  /** Stores a version and makes it the live one. */
  publish(bot: Bot, note?: string): number;
  /** Any version, compiled, for explaining what it once decided. */
  programOf(number: number): Promise<Program>;
  stop(): void;
}

export interface PublisherOptions {
  folder: string;
  draft: Draft;
  live: number | undefined;
}

export function createPublisher(
  { folder, draft, live: first }: PublisherOptions,
  { clock, scripts, notices }: Surroundings,
): Publisher {
  const versions = openVersions(folder);
  const compilerOptions = { scripts, cacheFolder: join(folder, "cache"), onTrouble: notices.add };
  const compiler = createCompiler(compilerOptions);
  let number = first;
  let bot: Bot | undefined;
  let past: { number: number; program: Promise<Program> } | undefined;

  function live(): { number: number; bot: Bot } | undefined {
    if (number === undefined) return undefined;
    try {
      // Sharing what is equal with the draft makes comparing the two as quick as the change is small.
      bot ??= applyEdits(draft.bot, editsBetween(draft.bot, versions.get(number)));
      return { number, bot };
    } catch (error) {
      notices.add(`${reasonOf(error)} Publish ${draft.bot.name} again to connect it.`);
      number = undefined;
      return undefined;
    }
  }

  async function release(): Promise<Release | undefined> {
    const current = live();
    return current && { number: current.number, program: await compiler.compileFully(current.bot) };
  }

  return {
    versions,
    live,
    release,
    changes: () =>
      diffBots(live()?.bot ?? { format: draft.bot.format, name: draft.bot.name, listeners: [] }, draft.bot),
    publish(next, note) {
      number = versions.add(next, clock.now(), note);
      bot = next;
      return number;
    },
    async programOf(wanted) {
      const current = live();
      if (current?.number === wanted) return compiler.compileFully(current.bot);
      if (past?.number !== wanted)
        past = { number: wanted, program: createCompiler(compilerOptions).compileFully(versions.get(wanted)) };
      return past.program;
    },
    stop: compiler.stop,
  };
}
