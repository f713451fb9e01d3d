import type { LogEntry } from "../../core/log/entry";
import type { LogFilter, LogPage, PageQuery } from "../../core/log/queries";
import { searchTerms } from "../../core/log/search-words";
import type { Parameter, Sqlite } from "../storage/sqlite";
import { firstIdAt } from "./schema";
import { tagsWanted } from "./tags";

const SLICE = 500;

/** A filter, and further tags that must all be there. */
export type Selection = LogFilter & { tags?: string[] };

export interface Stretch {
  /** Both are exclusive. */
  after?: number;
  before?: number;
  /** Which end to take from; entries come in the order in which they are met. */
  from: "oldest" | "newest";
  /** -1 for all. */
  limit: number;
}

/** The query for the index: empty for everything, undefined for nothing. Words hold only letters, digits and emoji. */
function expressionOf(selection: Selection): string | undefined {
  const terms = searchTerms(selection.search ?? "").map((words) => `words:"${words.join(" ")}"`);
  if (terms.length === 0 && selection.search?.trim()) return undefined;
  const tags = [...tagsWanted(selection), ...(selection.tags ?? [])].map((tag) => `tags:"${tag}"`);
  return [...new Set(terms), ...tags].join(" AND ");
}

/** A query for a column of the entries in a stretch, with its parameters. */
function select(column: "id" | "body", selection: Selection, stretch: Stretch): [sql: string, ...Parameter[]] {
  const expression = expressionOf(selection);
  const low = Math.max(stretch.after ?? -1, firstIdAt(selection.from ?? 0) - 1);
  const high = Math.min(stretch.before ?? Infinity, selection.to === undefined ? 2 ** 53 : firstIdAt(selection.to));
  const [id, source] = expression
    ? ["search.rowid", "search CROSS JOIN entries ON id = search.rowid WHERE search MATCH ? AND"]
    : ["id", "entries WHERE"];
  // libsql binds every number as a float, which the search index would not seek by.
  const sql = `SELECT ${column} FROM ${source} ${id} > CAST(? AS INTEGER) AND ${id} < CAST(? AS INTEGER)
    ORDER BY ${id} ${stretch.from === "newest" ? "DESC" : "ASC"} LIMIT ?`;
  return [sql, ...(expression ? [expression] : []), low, high, expression === undefined ? 0 : stretch.limit];
}

export function findEntries(db: Sqlite, selection: Selection, stretch: Stretch): LogEntry[] {
  return db.all<{ body: string }>(...select("body", selection, stretch)).map(({ body }) => JSON.parse(body));
}

/** How many of the latest `most` entries fit, and the ids that they lie between. */
export function measureLatest(
  db: Sqlite,
  selection: Selection,
  most = -1,
): { count: number; after: number; before: number } {
  const [ids, ...parameters] = select("id", selection, { from: "newest", limit: most });
  const sql = `SELECT count(*) AS count, ifnull(min(id), 0) - 1 AS after, ifnull(max(id), 0) + 1 AS before FROM (${ids})`;
  return db.get(sql, ...parameters) ?? { count: 0, after: 0, before: 0 };
}

export function findEntry(db: Sqlite, id: number): LogEntry | undefined {
  const row = db.get<{ body: string }>("SELECT body FROM entries WHERE id = ?", id);
  return row && JSON.parse(row.body);
}

/** Every entry that fits, oldest first, a slice at a time. No transaction stays open in between. */
export function* walkEntries(
  db: Sqlite,
  selection: Selection,
  within: Pick<Stretch, "after" | "before"> = {},
): Generator<LogEntry[]> {
  for (let { after } = within; ; ) {
    const entries = findEntries(db, selection, { after, before: within.before, from: "oldest", limit: SLICE });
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
