import Database from "libsql";

/**
 * Takes a lock that no other process can have, or throws `refusal`. Returns the way to release it. SQLite's lock is
 * the system's own on every platform, so it ends with the process and a kill never leaves a stale one.
 */
export function takeLock(path: string, refusal: string): () => void {
  const database = new Database(path, { timeout: 0 });
  try {
    database.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
  } catch (error) {
    database.close();
    throw (error as { code?: string }).code === "SQLITE_BUSY" ? new Error(refusal) : error;
  }
  return () => void database.close();
}
