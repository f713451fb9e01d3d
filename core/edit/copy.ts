import { mergeInto } from "../bot/merge";
import type { Bot } from "../bot/schema";
import { selectBot } from "../bot/select";
import { own } from "../json";
import { copyOf, plain } from "./fix";
import { createNamer, takenNames } from "./names";
import { renameAll } from "./rename";

export interface Copied {
  /** The ids of the chosen listeners in their new bot. */
  ids: string[];
  /** Accounts that they name and the bot lacks. An account is never copied: two bots would log in as one. */
  missingAccounts: string[];
}

/** Adds listeners with what they need. What `into` has under the same name is used if it is the same, and never changed. */
export function copyListeners(from: Bot, ids: readonly string[], into: Bot): Copied {
  const { format, name, listeners, entities, contexts, sources, synonyms, accounts } = selectBot(plain(from), {
    accounts: true,
    listeners: ids,
  });
  const needed: Bot = copyOf({ format, name, listeners, entities, contexts, sources, synonyms });
  const chosen = new Set(ids);
  const taken = new Set(takenNames(into, "listener"));
  const nameFor = createNamer([...taken, ...takenNames(needed, "listener")]);
  const renames = listeners
    .filter(({ id }) => chosen.has(id))
    .map(({ id }) => [id, taken.has(id) ? nameFor(id) : id] as const);
  renameAll(needed, "listener", new Map(renames));
  mergeInto(into, needed, {});
  return {
    ids: renames.map(([, id]) => id),
    missingAccounts: Object.keys(accounts ?? {}).filter((id) => !own(into.accounts, id)),
  };
}
