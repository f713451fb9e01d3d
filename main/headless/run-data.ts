import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { fileNameOf } from "../../core/bot/defaults";
import type { Bot } from "../../core/bot/schema";
import type { Clock } from "../../core/clock";
import type { Store } from "../../core/store";
import { openLocal } from "../bots/local";
import { openVersions } from "../bots/versions";
import { botFolder } from "../host/data-folder";
import { type Log, openLog } from "../log/open-log";
import { openSecrets, type Secrets } from "../secrets/secrets";
import { diskReasonOf } from "../storage/disk-errors";
import { openStore } from "../storage/sqlite-store";
import type { Journal } from "./journal";
import { isRunning } from "./run-lock";

/** The data folder of a bot that runs from a file. It is that of the app's bot of the same name. */
export interface RunData {
  store: Store;
  log: Log;
  secrets: Secrets;
  /** Keeps a version, so that the app can explain what it decided, and gives its number. */
  keep(bot: Bot, note: string): number;
  close(): void;
}

export function idOf(bot: Bot): string {
  return fileNameOf(bot.name);
}

export function folderOf(home: string, bot: Bot): string {
  return botFolder(home, idOf(bot));
}

export function openRunData(folder: string, name: string, clock: Clock, journal: Journal): RunData {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new Error(`${folder} cannot be made, because ${diskReasonOf(error)}. Set EARSHOT_HOME to another folder.`);
  }
  // Opening the log gives up the replies that wait in it, which must not happen to those of another process.
  if (isRunning(folder)) throw new Error(`${name} is already running from ${folder}, in another Earshot.`);

  const onTrouble = journal.complain;
  const versions = openVersions(folder);
  const settings = openLocal(folder, onTrouble).value.log;
  const store = openStore(join(folder, "state.db"), { onTrouble });
  const log = openLog(join(folder, "log.db"), { clock, settings: () => settings, onChange: journal.logged, onTrouble });

  function isKeptAs(number: number, bot: Bot): boolean {
    try {
      return isDeepStrictEqual(versions.get(number), JSON.parse(JSON.stringify(bot)));
    } catch {
      return false;
    }
  }

  return {
    store,
    log,
    secrets: openSecrets({ folder, keyring: () => undefined, inFile: () => true, onTrouble }),
    keep(bot, note) {
      const latest = versions.numbers().at(-1);
      return latest !== undefined && isKeptAs(latest, bot) ? latest : versions.add(bot, clock.now(), note);
    },
    close() {
      log.close();
      store.close();
    },
  };
}
