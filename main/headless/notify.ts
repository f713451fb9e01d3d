import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { slugOf } from "../../core/bot/defaults";
import type { Bot } from "../../core/bot/schema";
import type { Json } from "../../core/json";
import { didYouMean } from "../../core/spelling";
import { openLocal } from "../bots/local";
import { openVersions } from "../bots/versions";
import { botFolder } from "../host/data-folder";
import { notifyBot } from "../notifiers/control";
import { noSuchNotifier } from "../notifiers/ports";
import { isRunning } from "./run-lock";
import { UsageError } from "./usage-error";

interface RunningBot {
  id: string;
  folder: string;
  /** Its id and its name, as slugs. */
  names: string[];
  notifiers: string[];
}

/** What can be running from a folder: the app runs its live version, and `earshot run` the latest one. */
function versionsAtWork(folder: string): Bot[] {
  const versions = openVersions(folder);
  const numbers = new Set([versions.numbers().at(-1), openLocal(folder, () => {}).value.live]);
  return [...numbers].flatMap((number) => {
    try {
      return number === undefined ? [] : versions.get(number);
    } catch {
      return [];
    }
  });
}

function runningBots(home: string): RunningBot[] {
  const shelf = join(home, "bots");
  return (existsSync(shelf) ? readdirSync(shelf) : []).sort().flatMap((id) => {
    const folder = botFolder(home, id);
    // The file outlives a crash, and the lock does not. Trying the lock alone could get in the way of a start.
    if (!existsSync(join(folder, "control.json")) || !isRunning(folder)) return [];
    const versions = versionsAtWork(folder);
    const notifiers = versions.flatMap(({ listeners }) => listeners.flatMap(({ notifier }) => notifier ?? []));
    return { id, folder, names: [id, ...versions.map(({ name }) => slugOf(name))], notifiers };
  });
}

function chosenAmong(bots: RunningBot[], wanted: string): RunningBot[] {
  const exact = bots.filter(({ id }) => id === wanted);
  return exact.length > 0 ? exact : bots.filter(({ names }) => names.includes(slugOf(wanted)));
}

/** Fires a notifier of the one running bot that has it, whoever hosts that bot. Rejects in plain words. */
export async function notifyRunningBot(home: string, name: string, data: Json, wanted?: string): Promise<void> {
  const idsOf = (bots: RunningBot[]): string => bots.map(({ id }) => id).join(", ");
  const running = runningBots(home);
  if (running.length === 0) throw new Error(`No bot is running from ${home}.`);
  const chosen = wanted === undefined ? running : chosenAmong(running, wanted);
  if (chosen.length === 0) throw new Error(`No bot called “${wanted}” is running. These are: ${idsOf(running)}.`);

  const able = chosen.filter(({ notifiers }) => notifiers.includes(name));
  if (able.length > 1)
    throw new UsageError(`Several running bots have the notifier “${name}”: ${idsOf(able)}. Choose one with --bot.`);
  const result = able[0] ? await notifyBot(able[0].folder, name, data) : "no-such-notifier";
  if (result === "not-running") throw new Error(`${idsOf(able)} has just stopped.`);
  if (result === "no-such-notifier") {
    const others = chosen.flatMap(({ notifiers }) => notifiers).filter((other) => other !== name);
    throw new Error(`${noSuchNotifier(name)}${didYouMean(name, others)}`);
  }
}
