import { faultOf, openSqlite, type Sqlite } from "./sqlite";

/**
 * Takes a lock that no other process can have, or throws `refusal`. Returns the way to release it. SQLite's lock is
 * the system's own on every platform, so it ends with the process and a kill never leaves a stale one.
 */
export function takeLock(path: string, refusal: string): () => void {
  let database: Sqlite | undefined;
  try {
    database = openSqlite(path, { patience: 0 });
    database.exec("PRAGMA file.journal_mode = MEMORY; BEGIN EXCLUSIVE");
    return database.close;
  } catch (error) {
    database?.close();
    throw faultOf(error) === "busy" ? new Error(refusal) : error;
  }
}
