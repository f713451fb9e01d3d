import type { LogEntry } from "../../core/log/entry";
import type { LogFilter, LogPage, PageQuery } from "../../core/log/queries";
import { searchTerms } from "../../core/log/search-words";
import type { Sqlite } from "../storage/sqlite";
import { firstIdAt } from "./schema";
import { tagsWanted } from "./tags";

/** A filter, and further tags that must all be there. */
export type Selection = LogFilter & { tags?: string[] };

export interface Stretch {
  /** Both are exclusive. */
  after?: number;
  before?: number;
  /** Which end to take from; entries come in the order in which they are met. */
  from: "oldest" | "newest";
  limit: number;
}

/** The query for the index: empty for everything, undefined for nothing. Words hold only letters, digits and emoji. */
function expressionOf(selection: Selection): string | undefined {
  const terms = searchTerms(selection.search ?? "").map((words) => `words:"${words.join(" ")}"`);
  if (terms.length === 0 && selection.search?.trim()) return undefined;
  const tags = [...tagsWanted(selection), ...(selection.tags ?? [])].map((tag) => `tags:"${tag}"`);
  return [...new Set(terms), ...tags].join(" AND ");
}

export function findEntries(db: Sqlite, selection: Selection, stretch: Stretch): LogEntry[] {
  const expression = expressionOf(selection);
  if (expression === undefined) return [];
  const low = Math.max(stretch.after ?? -1, firstIdAt(selection.from ?? 0) - 1);
  const high = Math.min(stretch.before ?? Infinity, selection.to === undefined ? 2 ** 53 : firstIdAt(selection.to));
  // libsql binds every number as a float, which the search index would not seek by.
  const range = (id: string): string =>
    `${id} > CAST(? AS INTEGER) AND ${id} < CAST(? AS INTEGER)
     ORDER BY ${id} ${stretch.from === "newest" ? "DESC" : "ASC"} LIMIT ?`;
  const rows = expression
    ? db.all<{ body: string }>(
        `SELECT body FROM search CROSS JOIN entries ON id = search.rowid WHERE search MATCH ? AND ${range("search.rowid")}`,
        expression,
        low,
        high,
        stretch.limit,
      )
    : db.all<{ body: string }>(`SELECT body FROM entries WHERE ${range("id")}`, low, high, stretch.limit);
  return rows.map(({ body }) => JSON.parse(body));
}

export function findEntry(db: Sqlite, id: number): LogEntry | undefined {
  const row = db.get<{ body: string }>("SELECT body FROM entries WHERE id = ?", id);
  return row && JSON.parse(row.body);
}

/** Every entry that fits, oldest first, a slice at a time. No transaction stays open in between. */
export function* walkEntries(db: Sqlite, selection: Selection, limit = 1000): Generator<LogEntry[]> {
  for (let after: number | undefined; ; ) {
    const entries = findEntries(db, selection, { after, from: "oldest", limit });
    if (entries.length === 0) return;
    after = entries.at(-1)?.id;
    yield entries;
  }
}

export function findPage(db: Sqlite, { before, after, around, limit = 100, ...filter }: PageQuery): LogPage {
  // A page is some entries below a dividing id and some from it on.
  const divide = around ?? before ?? (after === undefined ? Infinity : after + 1);
  const mostNewer = around !== undefined ? Math.ceil(limit / 2) : after !== undefined ? limit : 0;
  const newer =
    divide === Infinity ? [] : findEntries(db, filter, { after: divide - 1, from: "oldest", limit: mostNewer + 1 });
  const mostOlder = after !== undefined ? 0 : limit - Math.min(newer.length, mostNewer);
  const older = findEntries(db, filter, { before: divide, from: "newest", limit: mostOlder + 1 });
  return {
    entries: [...older.slice(0, mostOlder).reverse(), ...newer.slice(0, mostNewer)],
    older: older.length > mostOlder,
    newer: newer.length > mostNewer,
  };
}
