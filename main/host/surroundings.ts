import type { Settings } from "../../core/api/settings";
import type { Clock } from "../../core/clock";
import type { Scripts } from "../../core/scripts";
import type { Keyring } from "../secrets/secrets";
import type { SavedFile } from "../storage/saved-file";
import type { Events } from "./events";
import type { Notices } from "./notices";

/** What the bots of one process share. */
export interface Surroundings {
  home: string;
  clock: Clock;
  /** The sandbox, which starts when it is first asked for. */
  scripts(): Promise<Scripts>;
  events: Events;
  notices: Notices;
  settings: SavedFile<Settings>;
  keyring(): Keyring | undefined;
}
