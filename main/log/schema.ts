export const LOG_MIGRATIONS = [
  `
  -- body is the LogEntry as JSON. Retention counts from stored.
  CREATE TABLE file.entries (id INTEGER PRIMARY KEY, conversation INTEGER NOT NULL, stored INTEGER NOT NULL, body TEXT NOT NULL);
  CREATE INDEX file.entries_by_age ON entries (stored);
  -- Filters are words in the column tags, so that any mix of them with a search is one walk of one index.
  CREATE VIRTUAL TABLE file.search USING fts5 (words, tags, content = '', contentless_delete = 1, tokenize = 'ascii');
  CREATE TABLE file.conversations (
    id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, body TEXT NOT NULL, entries INTEGER NOT NULL DEFAULT 0,
    unread INTEGER NOT NULL DEFAULT 0, read_to INTEGER NOT NULL DEFAULT 0, last_time INTEGER NOT NULL DEFAULT 0
  );
  CREATE TABLE file.hours (hour INTEGER PRIMARY KEY, messages INTEGER NOT NULL, answered INTEGER NOT NULL, unanswered INTEGER NOT NULL);
  -- How often a listener ran in the span hours from hour on.
  CREATE TABLE file.uses (span INTEGER, hour INTEGER, listener TEXT, count INTEGER NOT NULL, PRIMARY KEY (span, hour, listener)) WITHOUT ROWID;
  CREATE TABLE file.inbox (id INTEGER PRIMARY KEY, digest TEXT NOT NULL, dismissed INTEGER NOT NULL);
  CREATE INDEX file.inbox_by_digest ON inbox (digest, dismissed);
  CREATE INDEX file.inbox_waiting ON inbox (id, digest) WHERE dismissed = 0;
  -- Work that a stop must not make us forget.
  CREATE TABLE file.chores (name TEXT PRIMARY KEY);
  -- The day that was assumed for an imported file without dates.
  CREATE TABLE file.undated (digest TEXT PRIMARY KEY, day TEXT NOT NULL);
  `,
] as const;

// An id is a time and a serial number, so that the search index is in time order even for imported lines.
// The live log takes the odd ids and imports the even ones: neither needs to ask the other.
const IDS_PER_MILLISECOND = 2048;

/** The last time that an id can stand for, in 2109. */
export const LAST_TIME = Math.floor(Number.MAX_SAFE_INTEGER / IDS_PER_MILLISECOND) - 1_000_000;

/** The lowest id of a moment. It is even. */
export function firstIdAt(time: number): number {
  return Math.min(Math.max(Math.floor(time), 0), LAST_TIME) * IDS_PER_MILLISECOND;
}
