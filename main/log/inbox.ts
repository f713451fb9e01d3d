import type { DismissQuery, Wording } from "../../core/inbox/group";
import type { Message } from "../../core/message";
import type { Sqlite } from "../storage/sqlite";

/** Says which messages to leave out: those that the draft now answers. It is asked once for each wording. */
export type Hide = (message: Message) => boolean;

const MOST_MESSAGES = 10_000;
const MOST_WORDINGS = 1000;

const WAITING = `
  SELECT digest AS key, count(*) AS count, max(id) AS id
  FROM (SELECT id, digest FROM inbox INDEXED BY inbox_waiting WHERE dismissed = 0 ORDER BY id DESC LIMIT ${MOST_MESSAGES})
  GROUP BY digest ORDER BY 2 DESC, 3 DESC LIMIT ${MOST_WORDINGS}`;

export function waitingWordings(db: Sqlite, hide?: Hide): Wording[] {
  return db
    .all<{ key: string; count: number; body: string }>(
      `SELECT key, count, body FROM (${WAITING}) CROSS JOIN entries USING (id)`,
    )
    .map(({ key, count, body }): Wording => ({ key, count, latest: JSON.parse(body) }))
    .filter(({ latest }) => !hide?.(latest.stimulus));
}

export function countWaiting(db: Sqlite, hide?: Hide): number {
  if (hide) return waitingWordings(db, hide).reduce((sum, { count }) => sum + count, 0);
  return db.get<{ total: number }>(`SELECT total(count) AS total FROM (${WAITING})`)?.total ?? 0;
}

export function dismiss(db: Sqlite, { keys, undo }: DismissQuery): void {
  for (const key of keys) db.run("UPDATE inbox SET dismissed = ? WHERE digest = ?", undo ? 0 : 1, key);
}
