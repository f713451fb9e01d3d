import { setTimeout as sleep } from "node:timers/promises";
import { type Conversation, conversationKey } from "../../core/log/conversation";
import type { LogEntry } from "../../core/log/entry";
import { notALog, readLog } from "../../core/log/import/read-log";
import type { ImportOptions, ImportReport, Progress } from "../../core/log/import/types";
import { lineOf, stampOf } from "../../core/log/lines";
import { faultOf, openSqlite, type Sqlite } from "../storage/sqlite";
import { conversationNumber } from "./conversations";
import { decodeLog } from "./decode-log";
import { firstIdAt } from "./schema";
import { type Stoppable, throwIfStopped } from "./stoppable-job";
import { digestOf, insertEntries } from "./tables";

export interface ImportJob {
  /** Of a log that is open, and so up to date in its format. */
  path: string;
  bytes: Uint8Array;
  options: ImportOptions;
  now: number;
}

const MINUTE = 60_000;
const BATCH = 500;
/** Between batches, long enough for the live log's next try at the lock. */
const PAUSE = 6;
const MOST_CONVERSATIONS_SHOWN = 100;
const MOST_RENUMBERED = 100_000;

/**
 * Tells whether the log has a line already: the same words from the same nick in the same minute and conversation.
 * Each stored line stands for one, so that what was really said twice stays twice.
 */
function createDuplicateCheck(db: Sqlite): (entry: LogEntry) => boolean {
  let minute = -1;
  const stored = new Map<string, Map<string, number>>();

  function load(conversation: Conversation): Map<string, number> {
    const counts = new Map<string, number>();
    const rows = db.all<{ body: string }>(
      "SELECT body FROM entries WHERE id >= ? AND id < ? AND conversation = ?",
      firstIdAt(minute),
      firstIdAt(minute + MINUTE),
      conversationNumber(db, conversation) ?? null,
    );
    for (const line of rows.map(({ body }) => lineOf(JSON.parse(body)))) counts.set(line, (counts.get(line) ?? 0) + 1);
    return counts;
  }

  return (entry) => {
    const start = entry.time - (entry.time % MINUTE);
    if (start !== minute) stored.clear();
    minute = start;
    const key = conversationKey(entry.conversation);
    const counts = stored.get(key) ?? load(entry.conversation);
    stored.set(key, counts);
    if (counts.size === 0) return false;
    const line = lineOf(entry);
    const left = counts.get(line) ?? 0;
    if (left > 0) counts.set(line, left - 1);
    return left > 0;
  };
}

/** Gives entries free even ids. A reply from one of our exports stays tied to the message that it answered. */
function createNumbering(db: Sqlite): (batch: LogEntry[]) => LogEntry[] {
  const renumbered = new Map<number, number>();
  let last = { time: -1, id: 0 };
  return (batch) => {
    if (renumbered.size > MOST_RENUMBERED) renumbered.clear();
    const given = new Set<number>();
    return batch.map((entry) => {
      let id = entry.time === last.time ? last.id + 2 : firstIdAt(entry.time);
      while (given.has(id) || db.get("SELECT 1 FROM entries WHERE id = ?", id)) id += 2;
      last = { time: entry.time, id };
      given.add(id);
      if (entry.id) renumbered.set(entry.id, id);
      if (!("cause" in entry) || entry.cause?.tag === undefined) return { ...entry, id };
      return { ...entry, id, cause: { ...entry.cause, tag: renumbered.get(entry.cause.tag) } };
    });
  };
}

/** A file without dates gets the same day every time, even once it has grown, so that it is not doubled. */
function assumeDay(db: Sqlite, text: string, { options, now }: ImportJob): string {
  const digest = digestOf(text.trimStart().split(/[\r\n]/, 1)[0] ?? "");
  db.run("INSERT OR IGNORE INTO undated VALUES (?, ?)", digest, stampOf(now, options.timezone ?? "UTC").slice(0, 10));
  return db.get<{ day: string }>("SELECT day FROM undated WHERE digest = ?", digest)?.day ?? "";
}

async function importInto(
  db: Sqlite,
  job: Stoppable<ImportJob>,
  report: (progress: Progress) => void,
): Promise<ImportReport> {
  const { bytes, options } = job;
  const { text, encoding } = decodeLog(bytes, options.name, options.encoding);
  const { reading, entries } = readLog(text, options, () => assumeDay(db, text, job));
  const isDuplicate = createDuplicateCheck(db);
  const numbered = createNumbering(db);
  const conversations = new Map<string, Conversation>();
  const tally = { added: 0, duplicates: 0, from: Infinity, to: 0 };
  const batch: LogEntry[] = [];

  async function save(share: number): Promise<void> {
    throwIfStopped(job.stop);
    const ready = numbered(batch.splice(0));
    if (ready.length > 0) db.transaction(() => insertEntries(db, ready, job.now));
    report({ done: Math.round(share * bytes.length), total: bytes.length });
    if (ready.length > 0) await sleep(PAUSE);
  }

  for (const { entry, share } of entries) {
    if (conversations.size < MOST_CONVERSATIONS_SHOWN)
      conversations.set(conversationKey(entry.conversation), entry.conversation);
    tally.from = Math.min(tally.from, entry.time);
    tally.to = Math.max(tally.to, entry.time);
    if (isDuplicate(entry)) tally.duplicates++;
    else {
      batch.push(entry);
      tally.added++;
    }
    if ((tally.added + tally.duplicates) % BATCH === 0) await save(share);
  }
  if (tally.added + tally.duplicates === 0) throw new Error(notALog(options.name, reading));
  await save(1);
  return { ...reading, ...tally, encoding, conversations: [...conversations.values()] };
}

/** The work of the import's thread. What was saved before a stop stays, and importing again adds the rest. */
export async function importLog(
  job: Stoppable<ImportJob>,
  report: (progress: Progress) => void,
): Promise<ImportReport> {
  const db = openSqlite(job.path, { patience: 30_000 });
  try {
    return await importInto(db, job, report);
  } catch (error) {
    if (faultOf(error) !== "full") throw error;
    throw new Error(
      `The disk is full, so not all of ${job.options.name} was imported. Free some space and import it again.`,
    );
  } finally {
    db.close();
  }
}
