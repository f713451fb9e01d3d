import { foldName } from "../../core/log/conversation";
import { isHeard, type LogEntry } from "../../core/log/entry";
import type { EraseQuery } from "../../core/log/queries";
import type { Sqlite } from "../storage/sqlite";
import { findEntries, type Selection } from "./find";
import { removeEntries, rewriteEntries } from "./tables";
import { TAGS } from "./tags";

const SLICE = 100;
const PAGES_PER_MERGE = 64;

/** Runs one short piece of writing, letting other work go first, and waits its turn while an import holds the lock. */
export type InTurn = <T>(work: () => T) => Promise<T>;

async function repeat(db: Sqlite, inTurn: InTurn, slice: () => number): Promise<number> {
  for (let total = 0; ; ) {
    const done = await inTurn(() => db.transaction(slice));
    if (done === 0) return total;
    total += done;
  }
}

/** Replies that were waiting when Earshot last stopped will never be sent. */
export function dropWaiting(db: Sqlite): void {
  const waiting = findEntries(db, { tags: [TAGS.waiting] }, { from: "oldest", limit: -1 });
  if (waiting.length === 0) return;
  const delivery = { kind: "dropped", reason: "Earshot stopped before it was sent." } as const;
  const dropped = waiting.map((entry) => ({ ...entry, delivery }));
  db.transaction(() => rewriteEntries(db, dropped));
}

export function removeOlder(db: Sqlite, inTurn: InTurn, cutoff: () => number): Promise<number> {
  return repeat(db, inTurn, () => {
    const rows = db.all<{ body: string }>("SELECT body FROM entries WHERE stored < ? LIMIT ?", cutoff(), SLICE);
    removeEntries(
      db,
      rows.map(({ body }) => JSON.parse(body)),
    );
    return rows.length;
  });
}

/** What the bot said and did in answer goes too, since it may quote them, and so do their private conversations. */
export async function erasePerson(db: Sqlite, inTurn: InTurn, { person, origin }: EraseQuery): Promise<number> {
  const name = person.trim();
  if (!name) return 0;
  const some = (selection: Selection, limit = SLICE): LogEntry[] =>
    findEntries(db, selection, { from: "oldest", limit });
  const remove = (entries: LogEntry[]): number => {
    const caused = entries.flatMap((entry) =>
      isHeard(entry) && (entry.imported || entry.decision?.ran.length || entry.decision?.taken)
        ? some({ tags: [TAGS.causedBy(entry.id)] }, -1)
        : [],
    );
    const all = [...new Map([...entries, ...caused].map((entry) => [entry.id, entry])).values()];
    db.run("INSERT OR IGNORE INTO chores VALUES ('scrub')");
    removeEntries(db, all);
    return all.length;
  };
  const privately = new Map<string, Selection>();
  let erased = await repeat(db, inTurn, () => {
    const entries = some({ person: name, origin });
    for (const { kind, conversation } of entries)
      if (kind !== "said" && conversation.kind === "private")
        privately.set(TAGS.conversation(conversation), { conversation });
    return remove(entries);
  });
  const origins = await inTurn(() =>
    db.all<{ origin: string }>(
      "SELECT body ->> 'origin' AS origin FROM conversations WHERE body ->> 'kind' = 'private' AND body ->> 'key' = ?",
      foldName(name),
    ),
  );
  const named = origins.filter((row) => origin === undefined || row.origin === origin);
  for (const selection of [...privately.values(), ...named.map((row) => ({ conversation: { ...row, key: name } }))])
    erased += await repeat(db, inTurn, () => remove(some(selection)));
  await scrub(db, inTurn);
  return erased;
}

/** Deleted words stay in the index until it is rewritten, and in the write-ahead log until that is emptied. */
export async function scrub(db: Sqlite, inTurn: InTurn): Promise<void> {
  if (!(await inTurn(() => db.get("SELECT 1 FROM chores WHERE name = 'scrub'")))) return;
  const changes = (): number => db.get<{ total: number }>("SELECT total_changes() AS total")?.total ?? 0;
  // https://sqlite.org/fts5.html#the_merge_command: a negative number starts a merge of everything.
  const merge = (pages: number): number => {
    const before = changes();
    db.exec(`INSERT INTO search (search, rank) VALUES ('merge', ${pages})`);
    return changes() - before < 2 ? 0 : 1;
  };
  // A merge that was under way has already copied some of the words, so it is finished first.
  await repeat(db, inTurn, () => merge(PAGES_PER_MERGE));
  await inTurn(() => merge(-PAGES_PER_MERGE));
  await repeat(db, inTurn, () => merge(PAGES_PER_MERGE));
  while (await inTurn(() => db.get<{ busy: number }>("PRAGMA file.wal_checkpoint(TRUNCATE)")?.busy));
  await inTurn(() => db.run("DELETE FROM chores WHERE name = 'scrub'"));
}
