import { join } from "node:path";
import type { Store } from "../../core/store";
import type { Surroundings } from "../host/surroundings";
import { type Log, openLog } from "../log/open-log";
import { openSecrets, type Secrets } from "../secrets/secrets";
import type { SavedFile } from "../storage/saved-file";
import { openStore } from "../storage/sqlite-store";
import { type Local, openLocal } from "./local";

/** What a bot keeps in its data folder, apart from its draft and its versions. The databases open on first use. */
export interface BotData {
  readonly local: SavedFile<Local>;
  readonly secrets: Secrets;
  store(): Store;
  log(): Log;
  changeLocal(change: Partial<Local>): void;
  close(): Promise<void>;
}

export function openBotData(
  id: string,
  folder: string,
  { clock, events, notices, settings, keyring }: Surroundings,
): BotData {
  const onTrouble = notices.add;
  const local = openLocal(folder, onTrouble);
  const secrets = openSecrets({ folder, keyring, inFile: () => settings.value.secretsInFile, onTrouble });
  let store: ReturnType<typeof openStore> | undefined;
  let log: Log | undefined;
  return {
    local,
    secrets,
    store: () => (store ??= openStore(join(folder, "state.db"), { onTrouble })),
    log: () =>
      (log ??= openLog(join(folder, "log.db"), {
        clock,
        settings: () => local.value.log,
        onChange: (entries) => events.emit({ kind: "logged", bot: id, entries }),
        onTrouble,
      })),
    changeLocal(change) {
      local.set({ ...local.value, ...change });
      events.changed("local", id);
    },
    async close() {
      log?.close();
      store?.close();
      await Promise.all([local.close(), secrets.close()]);
    },
  };
}
