import type { Json } from "../../core/json";
import type { Store } from "../../core/store";
import { type Database, openDatabase } from "./database";
import { faultOf } from "./sqlite";

export const STORE_MIGRATIONS = [
  "CREATE TABLE file.items (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID",
] as const;

const COPY_EVERY = 3_600_000;
const MOST_UNSAVED = 100_000;

// As JSON, a key with a NUL or half a surrogate pair survives SQLite, and a prefix of it is still a prefix.
const rowKey = (table: string, key: string): string => JSON.stringify([table, key]);

export type SavedStore = Store & { close(): void };

/** A bot's memory in SQLite. Throws only for a file of a newer format. */
export function openStore(path: string, { onTrouble }: { onTrouble(text: string): void }): SavedStore {
  const options = { holds: "the bot's memory", migrations: STORE_MIGRATIONS, keepCopy: true, onTrouble };
  return storeIn(openDatabase(path, options), onTrouble);
}

/** Changes that the disk refuses are held in memory and saved with the next one. */
export function storeIn(db: Database, onTrouble: (text: string) => void): SavedStore {
  /** `undefined` is a deletion. */
  const unsaved = new Map<string, string | undefined>();
  let batches = 0;
  let trouble: string | undefined;
  let copiedAt = Date.now();
  let closed = false;

  function despiteDamage<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (faultOf(error) !== "damaged") throw error;
      return work();
    }
  }

  function write(): void {
    for (const [key, value] of unsaved) {
      if (value === undefined) db.run("DELETE FROM items WHERE key = ?", key);
      else db.run("INSERT OR REPLACE INTO items VALUES (?, ?)", key, value);
    }
  }

  function save(): void {
    if (batches > 0 || unsaved.size === 0) return;
    try {
      despiteDamage(() => db.transaction(write));
    } catch (error) {
      const first = trouble === undefined;
      trouble = db.explain(error);
      if (first) onTrouble(trouble);
      return;
    }
    unsaved.clear();
    trouble = undefined;
    if (Date.now() - copiedAt < COPY_EVERY) return;
    copiedAt = Date.now();
    db.saveCopy();
  }

  function change(key: string, value: string | undefined): void {
    if (trouble && unsaved.size >= MOST_UNSAVED) save();
    if (trouble && unsaved.size >= MOST_UNSAVED) throw new Error(trouble);
    unsaved.set(key, value);
    save();
  }

  return {
    get(table, key) {
      const row = rowKey(table, key);
      const text = unsaved.has(row)
        ? unsaved.get(row)
        : despiteDamage(() => db.get<{ value: string }>("SELECT value FROM items WHERE key = ?", row))?.value;
      return text === undefined ? undefined : JSON.parse(text);
    },
    set: (table, key, value) => change(rowKey(table, key), JSON.stringify(value)),
    delete: (table, key) => change(rowKey(table, key), undefined),
    list(table, prefix = "") {
      const start = rowKey(table, prefix).slice(0, -'"]'.length);
      const sql = "SELECT key, value FROM items WHERE key >= ?1 AND key < ?1 || CAST(x'ff' AS TEXT)";
      const stored = despiteDamage(() => db.all<{ key: string; value: string }>(sql, start));
      const rows = new Map<string, string | undefined>(stored.map(({ key, value }) => [key, value]));
      for (const [key, value] of unsaved) if (key.startsWith(start)) rows.set(key, value);
      return [...rows]
        .flatMap(([key, text]): Array<[string, Json]> => (text ? [[JSON.parse(key)[1], JSON.parse(text)]] : []))
        .sort(([a], [b]) => (a < b ? -1 : 1));
    },
    batch(work) {
      batches++;
      try {
        work();
      } finally {
        batches--;
        save();
      }
    },
    close() {
      if (closed) return;
      closed = true;
      save();
      db.saveCopy();
      db.close();
    },
  };
}
