import { type Conversation, type ConversationId, conversationKey } from "../../core/log/conversation";
import type { LogEntry } from "../../core/log/entry";
import type { ConversationSummary } from "../../core/log/queries";
import type { Sqlite } from "../storage/sqlite";
import { findEntries } from "./find";
import { isNews, TAGS } from "./tags";

interface Row {
  id: number;
  body: string;
  entries: number;
  unread: number;
  read_to: number;
  last_time: number;
}

const MOST_LISTED = 5000;

function rowOf(db: Sqlite, conversation: ConversationId): Row | undefined {
  return db.get<Row>("SELECT * FROM conversations WHERE key = ?", conversationKey(conversation));
}

export function findConversation(db: Sqlite, conversation: ConversationId): Conversation | undefined {
  const row = rowOf(db, conversation);
  return row && JSON.parse(row.body);
}

/** The number by which the table of entries knows a conversation. */
export function conversationNumber(db: Sqlite, conversation: ConversationId): number | undefined {
  return rowOf(db, conversation)?.id;
}

/** Counts entries into their conversations, or out of them, and gives each entry's conversation number. */
export function countInConversations(db: Sqlite, entries: LogEntry[], sign: 1 | -1): Map<LogEntry, number> {
  const groups = new Map<string, LogEntry[]>();
  for (const entry of entries) {
    const key = conversationKey(entry.conversation);
    if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
  }
  const numbers = new Map<LogEntry, number>();
  for (const [key, group] of groups) {
    // The kind and spelling of a place are known from what is heard there, and only guessed from what is said.
    const heard = sign > 0 ? group.findLast((entry) => entry.kind !== "said" && !entry.imported) : undefined;
    const { conversation } = heard ?? (group[0] as LogEntry);
    db.run("INSERT OR IGNORE INTO conversations (key, body) VALUES (?, ?)", key, JSON.stringify(conversation));
    const row = rowOf(db, conversation) as Row;
    const unread = group.filter((entry) => entry.id > row.read_to && isNews(entry)).length;
    db.run(
      "UPDATE conversations SET body = ?, entries = entries + ?, unread = max(unread + ?, 0), last_time = ? WHERE id = ?",
      heard ? JSON.stringify(conversation) : row.body,
      sign * group.length,
      sign * unread,
      group.reduce((latest, { time }) => Math.max(latest, time), row.last_time),
      row.id,
    );
    db.run("DELETE FROM conversations WHERE id = ? AND entries <= 0", row.id);
    for (const entry of group) numbers.set(entry, row.id);
  }
  return numbers;
}

/** The latest first. */
export function listConversations(db: Sqlite): ConversationSummary[] {
  return db.all<Row>("SELECT * FROM conversations ORDER BY last_time DESC LIMIT ?", MOST_LISTED).map((row) => ({
    ...(JSON.parse(row.body) as Conversation),
    entries: row.entries,
    unread: row.unread,
    readTo: row.read_to,
    lastTime: row.last_time,
  }));
}

export function markRead(db: Sqlite, conversation: ConversationId, upTo?: number): void {
  const row = rowOf(db, conversation);
  const [last] = findEntries(db, { conversation, tags: [TAGS.news] }, { from: "newest", limit: 1 });
  if (!row || !last) return;
  const readTo = Math.max(row.read_to, Math.min(upTo ?? last.id, last.id));
  db.run(
    `UPDATE conversations SET read_to = ?1,
       unread = (SELECT count(*) FROM search WHERE search MATCH ?2 AND rowid > CAST(?1 AS INTEGER)) WHERE id = ?3`,
    readTo,
    `tags:${TAGS.conversation(conversation)} AND tags:${TAGS.news}`,
    row.id,
  );
}
