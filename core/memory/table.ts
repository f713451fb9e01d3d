import type { Json } from "../json";
import type { Store } from "../store";

/** The tables of an engine's state, other than variables. */
export type TableName = "cooldowns" | "entered" | "switches" | "questions" | "tasks";

export interface Table<T> {
  readonly size: number;
  /** Answers from memory, so it may be a row that is over or deleted. */
  has(key: string): boolean;
  get(key: string): T | undefined;
  set(key: string, row: T): void;
  delete(key: string): void;
  /** Drops what has run out or was deleted behind its back. */
  sweep(): void;
}

export function rowsOf<T>(store: Store, name: TableName, prefix?: string): Array<[key: string, row: T]> {
  return store.list(name, prefix) as Array<[string, T]>;
}

/**
 * A table whose keys are also held in memory, so that a miss, the usual case, does not touch the store. A hit is
 * read from the store, which is how a running engine learns that the window has deleted the row.
 */
export function openTable<T>(store: Store, name: TableName, isOver: (row: T) => boolean = () => false): Table<T> {
  let keys = new Set<string>();
  let sweepAt = 0;

  function sweep(): void {
    const rows = rowsOf<T>(store, name);
    const over = rows.filter(([, row]) => isOver(row));
    keys = new Set(rows.map(([key]) => key));
    if (over.length > 0) store.batch(() => over.forEach(([key]) => void remove(key)));
    sweepAt = Math.max(1000, keys.size * 2);
  }

  function remove(key: string): void {
    if (keys.has(key)) store.delete(name, key);
    keys.delete(key);
  }

  sweep();
  return {
    get size() {
      return keys.size;
    },
    get(key) {
      if (!keys.has(key)) return undefined;
      const row = store.get(name, key) as T | undefined;
      if (row !== undefined && !isOver(row)) return row;
      remove(key);
      return undefined;
    },
    set(key, row) {
      store.set(name, key, row as Json);
      if (keys.add(key).size >= sweepAt) sweep();
    },
    has: (key) => keys.has(key),
    delete: remove,
    sweep,
  };
}
