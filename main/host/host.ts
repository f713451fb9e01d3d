import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_SETTINGS, type Settings, settingsSchema } from "../../core/api/settings";
import type { Scripts } from "../../core/scripts";
import type { Shelf } from "../bots/shelf";
import type { Keyring } from "../secrets/secrets";
import { takeLock } from "../storage/lock";
import { openSavedFile, type SavedFile } from "../storage/saved-file";
import { removeUnfinished } from "../storage/unfinished";
import { systemClock } from "../system-clock";
import type { Desktop } from "./desktop";
import { createEvents } from "./events";
import { createJobs, type Jobs } from "./jobs";
import { createNotices } from "./notices";
import type { Surroundings } from "./surroundings";

export interface HostOptions {
  home: string;
  /** The folder of the starter bots. */
  starters: string;
  keyring?(): Keyring | undefined;
  desktop?: Desktop;
  /** Awaited ahead of the slow part, so that a window can load meanwhile. */
  onSettings?(settings: SavedFile<Settings>): Promise<void>;
}

/** All that stands behind the window: the bots of one data folder, being edited and run. */
export interface Host extends Surroundings {
  starters: string;
  desktop?: Desktop;
  bots: Shelf;
  jobs: Jobs;
  /** Adds to what `stop` does, ahead of closing the bots. */
  onStop(cleanUp: () => void | Promise<void>): void;
  stop(): Promise<void>;
}

export async function openHost({ home, starters, keyring, desktop, onSettings }: HostOptions): Promise<Host> {
  mkdirSync(home, { recursive: true, mode: 0o700 });
  const release = takeLock(
    join(home, "editor.lock"),
    `Another Earshot already has the bots in ${home} open for editing.`,
  );
  removeUnfinished(home);
  const events = createEvents();
  const notices = createNotices(() => events.changed("notices"));
  const settings = openSavedFile({
    path: join(home, "settings.json"),
    schema: settingsSchema,
    initial: DEFAULT_SETTINGS,
    onTrouble: notices.add,
  });
  await onSettings?.(settings);
  const { openShelf } = await import("../bots/shelf");
  let sandbox: Promise<Scripts> | undefined;
  const scripts = (): Promise<Scripts> =>
    (sandbox ??= import("../scripts/sandbox").then(({ createScripts }) => createScripts()));
  const surroundings = { home, clock: systemClock, scripts, events, notices, settings, keyring: () => keyring?.() };
  const bots = openShelf(surroundings);
  const jobs = createJobs(events);
  const cleanUps: Array<() => void | Promise<void>> = [jobs.stop];
  return {
    ...surroundings,
    starters,
    desktop,
    bots,
    jobs,
    onStop: (cleanUp) => void cleanUps.push(cleanUp),
    async stop() {
      await Promise.allSettled(cleanUps.map(async (cleanUp) => cleanUp()));
      await bots.close();
      await settings.close();
      events.stop();
      release();
    },
  };
}
