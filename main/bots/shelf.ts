import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { BotSummary } from "../../core/api/bots";
import { fileNameOf } from "../../core/bot/defaults";
import type { Bot } from "../../core/bot/schema";
import { reasonOf } from "../../core/problem";
import { botFolder } from "../host/data-folder";
import type { Surroundings } from "../host/surroundings";
import { diskReasonOf } from "../storage/disk-errors";
import { writeFirstVersion } from "../storage/saved-file";
import { removeUnfinished } from "../storage/unfinished";
import { DRAFT_FILE } from "./draft";
import { type HostedBot, openHostedBot } from "./hosted-bot";
import { LOCAL_FILE, type Local, NEW_LOCAL } from "./local";

const TRASH_KEEPS = 30 * 24 * 3_600_000;

/** The bots of one data folder. A bot's id is the name of its folder, and never changes. */
export interface Shelf {
  all(): HostedBot[];
  summaries(): BotSummary[];
  /** Throws if there is none. */
  get(id: string): HostedBot;
  /** `local` is on disk before the draft is, so that no kill leaves an imported bot unmarked. */
  create(bot: Bot, local?: Partial<Local>): HostedBot;
  /** Gives its name in the trash, where it stays for 30 days. */
  remove(id: string): Promise<string>;
  restore(trashed: string): HostedBot;
  resume(): Promise<void>;
  wake(): void;
  close(): Promise<void>;
}

function namesIn(folder: string): string[] {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return readdirSync(folder);
}

export function openShelf(surroundings: Surroundings): Shelf {
  const { home, clock, events, notices } = surroundings;
  const trash = join(home, "trash");
  const bots = new Map<string, HostedBot>();
  const all = (): HostedBot[] => [...bots.values()];

  function open(id: string): HostedBot {
    const bot = openHostedBot(id, surroundings);
    if (bot.draft.readOnly) void bot.close();
    else bots.set(id, bot);
    events.changed("bots");
    return bot;
  }

  function freeId(name: string): string {
    const wanted = fileNameOf(name);
    let id = wanted;
    for (let n = 2; existsSync(botFolder(home, id)); n++) id = `${wanted}-${n}`;
    return id;
  }

  function get(id: string): HostedBot {
    const bot = bots.get(id);
    if (!bot) throw new Error(`There is no bot called “${id}”.`);
    return bot;
  }

  for (const id of namesIn(join(home, "bots"))) {
    for (const part of ["", "versions"]) removeUnfinished(join(botFolder(home, id), part));
    try {
      // A folder without a draft belongs to a bot that only `earshot run` has run.
      if (existsSync(join(botFolder(home, id), DRAFT_FILE))) open(id);
    } catch (error) {
      notices.add(`The bot in ${botFolder(home, id)} could not be opened, because ${diskReasonOf(error)}.`);
    }
  }
  for (const name of namesIn(trash)) {
    if (clock.now() - Number.parseInt(name, 10) > TRASH_KEEPS)
      rmSync(join(trash, name), { recursive: true, force: true });
  }

  return {
    all,
    get,
    summaries: () =>
      all()
        .map((bot) => bot.summary())
        .sort((a, b) => a.name.localeCompare(b.name)),
    create(bot, local) {
      const id = freeId(bot.name);
      try {
        mkdirSync(botFolder(home, id), { mode: 0o700 });
        writeFirstVersion(join(botFolder(home, id), LOCAL_FILE), { ...NEW_LOCAL, ...local });
        writeFirstVersion(join(botFolder(home, id), DRAFT_FILE), bot);
      } catch (error) {
        throw new Error(`The bot could not be stored, because ${diskReasonOf(error)}.`);
      }
      return open(id);
    },
    async remove(id) {
      const bot = get(id);
      const trashed = `${clock.now()}-${id}`;
      bots.delete(id);
      bot.data.changeLocal({ connected: [] });
      await bot.close();
      renameSync(bot.folder, join(trash, trashed));
      return trashed;
    },
    restore(trashed) {
      if (!namesIn(trash).includes(trashed)) throw new Error("That bot is no longer in the trash.");
      const id = freeId(trashed.replace(/^\d+-/, ""));
      renameSync(join(trash, trashed), botFolder(home, id));
      return open(id);
    },
    async resume() {
      const resumeOne = (bot: HostedBot): Promise<void> =>
        bot
          .resume()
          .catch((error: unknown) => notices.add(`${bot.draft.bot.name} was not connected. ${reasonOf(error)}`));
      await Promise.all(all().map(resumeOne));
    },
    wake() {
      for (const bot of all())
        for (const connection of bot.live?.accounts.connections.values() ?? []) connection.wake();
    },
    async close() {
      await Promise.allSettled(all().map((bot) => bot.close()));
    },
  };
}
