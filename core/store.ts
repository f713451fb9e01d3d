import type { Json } from "./json";

/** Named tables of JSON values that outlive a restart: SQLite for the live bot, a map for everything else. */
export interface Store {
  get(table: string, key: string): Json | undefined;
  set(table: string, key: string, value: Json): void;
  delete(table: string, key: string): void;
  /** The rows whose key starts with `prefix`, ordered by key. */
  list(table: string, prefix?: string): Array<[key: string, value: Json]>;
  /** Stores all of the changes that `work` makes at once, which is also much faster than one by one. */
  batch(work: () => void): void;
}

export function createMemoryStore(): Store {
  // Values are kept as text so that, as with SQLite, what is read is never what someone else holds.
  const tables = new Map<string, Map<string, string>>();
  return {
    get(table, key) {
      const text = tables.get(table)?.get(key);
      return text === undefined ? undefined : JSON.parse(text);
    },
    set(table, key, value) {
      tables.set(table, (tables.get(table) ?? new Map<string, string>()).set(key, JSON.stringify(value)));
    },
    delete(table, key) {
      tables.get(table)?.delete(key);
    },
    list: (table, prefix = "") =>
      [...(tables.get(table) ?? [])]
        .filter(([key]) => key.startsWith(prefix))
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([key, text]) => [key, JSON.parse(text)]),
    batch: (work) => work(),
  };
}
