import { createHash } from "node:crypto";
import { belongsInInbox, gistOf } from "../../core/inbox/likeness";
import { textOf } from "../../core/log/describe";
import { isHeard, type LogEntry } from "../../core/log/entry";
import { searchWords } from "../../core/log/search-words";
import type { Sqlite } from "../storage/sqlite";
import { countInConversations } from "./conversations";
import { countActivity } from "./counts";
import { findEntry } from "./find";
import { tagsOf } from "./tags";

// Every change to the entries goes through this file, which keeps the index and the counts in step with them.
// Call within a transaction.

export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 24);
}

function index(db: Sqlite, entry: LogEntry): void {
  const sql = "INSERT INTO search (rowid, words, tags) VALUES (CAST(? AS INTEGER), ?, ?)";
  db.run(sql, entry.id, searchWords(textOf(entry)).join(" "), tagsOf(entry));
}

function unindex(db: Sqlite, id: number): void {
  db.run("DELETE FROM search WHERE rowid = CAST(? AS INTEGER)", id);
}

/** `stored` is the time from which retention counts, if not each entry's own. */
export function insertEntries(db: Sqlite, entries: LogEntry[], stored?: number): void {
  for (const [entry, conversation] of countInConversations(db, entries, 1)) {
    db.run(
      "INSERT INTO entries VALUES (?, ?, ?, ?)",
      entry.id,
      conversation,
      stored ?? entry.time,
      JSON.stringify(entry),
    );
    if (!belongsInInbox(entry)) continue;
    db.run(
      "INSERT INTO inbox VALUES (?1, ?2, EXISTS (SELECT 1 FROM inbox WHERE digest = ?2 AND dismissed = 1))",
      entry.id,
      digestOf(gistOf(entry.stimulus)),
    );
  }
  countActivity(db, entries, 1);
  // Last and in order: the index writes a segment whenever ids go down or another statement needs a savepoint.
  for (const entry of [...entries].sort((a, b) => a.id - b.id)) index(db, entry);
}

/** An entry that was erased meanwhile stays erased. */
export function rewriteEntries(db: Sqlite, entries: LogEntry[]): void {
  // The counts and the inbox depend on a decision, but not on what became of a reply.
  for (const entry of entries.filter(isHeard)) {
    const before = findEntry(db, entry.id);
    if (!before) continue;
    removeEntries(db, [before]);
    insertEntries(db, [entry]);
  }
  const present = entries.filter(
    (entry) => !isHeard(entry) && db.run("UPDATE entries SET body = ? WHERE id = ?", JSON.stringify(entry), entry.id),
  );
  for (const { id } of present) unindex(db, id);
  for (const entry of present) index(db, entry);
}

export function removeEntries(db: Sqlite, entries: LogEntry[]): void {
  const present = entries.filter(({ id }) => db.run("DELETE FROM entries WHERE id = ?", id));
  for (const { id } of present) db.run("DELETE FROM inbox WHERE id = ?", id);
  countInConversations(db, present, -1);
  countActivity(db, present, -1);
  for (const { id } of present) unindex(db, id);
}
