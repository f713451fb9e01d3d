import { existsSync } from "node:fs";
import { pastOf } from "../../core/replay/past";
import type { Past } from "../../core/replay/types";
import { measureLatest, walkEntries } from "../log/find";
import { openLogForReading } from "../log/read-only";
import type { Sqlite } from "../storage/sqlite";

const MOST_ENTRIES = 100_000;

/** Keeps the latest messages of a log in memory. Each call brings them up to date, and gives them oldest first. */
export function followRecentChat(path: string): () => readonly Past[] {
  let past: Past[] = [];
  let lastId: number | undefined;
  let knownTotal = 0;

  function update(db: Sqlite): void {
    const total = db.get<{ total: number }>("SELECT total(entries) AS total FROM conversations")?.total ?? 0;
    const added =
      db.get<{ count: number }>("SELECT count(*) AS count FROM entries WHERE id > ?", lastId ?? null)?.count ?? 0;
    // When new lines alone do not explain the total, something was imported or erased.
    if (lastId === undefined || total !== knownTotal + added || added > MOST_ENTRIES) {
      past = [];
      lastId = measureLatest(db, {}, MOST_ENTRIES).after;
    }
    for (const entries of walkEntries(db, {}, { after: lastId })) {
      for (const entry of entries) {
        const found = entry.kind === "message" && pastOf(entry);
        if (found) past.push(found);
        lastId = entry.id;
      }
    }
    knownTotal = total;
    if (past.length > MOST_ENTRIES) past = past.slice(-MOST_ENTRIES);
  }

  return () => {
    if (!existsSync(path)) return [];
    const db = openLogForReading(path);
    try {
      // One view of the file for all of the reading.
      db.exec("BEGIN");
      update(db);
      db.exec("COMMIT");
      return past;
    } finally {
      db.close();
    }
  };
}
