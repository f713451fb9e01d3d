import { isAnswered, isHeard, isUnanswered, type LogEntry, listenersOf } from "../../core/log/entry";
import { type Activity, HOUR, type ListenerUse, type Overview, type OverviewQuery } from "../../core/log/queries";
import type { Sqlite } from "../storage/sqlite";

/** Uses are counted by the hour and again by blocks of this many, so that a long stretch is few rows. */
const BLOCK = 256;
const MOST_BUSIEST = 10;

const noActivity = (): Activity => ({ messages: 0, answered: 0, unanswered: 0 });

/** Counts entries into the running totals, or out of them. */
export function countActivity(db: Sqlite, entries: LogEntry[], sign: 1 | -1): void {
  const hours = new Map<number, Activity & { uses: Map<string, number> }>();
  for (const entry of entries) {
    if (entry.imported || !isHeard(entry)) continue;
    const hour = Math.floor(entry.time / HOUR);
    const counts = hours.get(hour) ?? { ...noActivity(), uses: new Map<string, number>() };
    hours.set(hour, counts);
    // The answers to a listener's questions belong to the use that asked them.
    const used = entry.decision?.taken?.by === "question" ? [] : listenersOf(entry);
    for (const listener of used) counts.uses.set(listener, (counts.uses.get(listener) ?? 0) + sign);
    if (entry.kind !== "message") continue;
    counts.messages += sign;
    if (isAnswered(entry)) counts.answered += sign;
    if (isUnanswered(entry)) counts.unanswered += sign;
  }
  for (const [hour, { messages, answered, unanswered, uses }] of hours) {
    db.run(
      `INSERT INTO hours VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE
       SET messages = messages + ?2, answered = answered + ?3, unanswered = unanswered + ?4`,
      hour,
      messages,
      answered,
      unanswered,
    );
    db.run("DELETE FROM hours WHERE hour = ? AND messages <= 0", hour);
    for (const [listener, count] of uses) for (const span of [1, BLOCK]) addUses(db, span, hour, listener, count);
  }
}

function addUses(db: Sqlite, span: number, hour: number, listener: string, count: number): void {
  const key = [span, hour - (hour % span), listener];
  db.run("INSERT INTO uses VALUES (?, ?, ?, ?4) ON CONFLICT DO UPDATE SET count = count + ?4", ...key, count);
  if (count < 0) db.run("DELETE FROM uses WHERE span = ? AND hour = ? AND listener = ? AND count <= 0", ...key);
}

/** How often each listener ran in the hours that start between two times, the busiest first. */
export function countUses(db: Sqlite, from = 0, to = Number.MAX_SAFE_INTEGER): ListenerUse[] {
  const [first, end] = [Math.ceil(from / HOUR), Math.ceil(to / HOUR)];
  const firstBlock = Math.min(Math.ceil(first / BLOCK) * BLOCK, end);
  const endBlock = Math.max(Math.floor(end / BLOCK) * BLOCK, firstBlock);
  const part = "SELECT listener, count FROM uses WHERE span = ? AND hour >= ? AND hour < ?";
  return db.all<ListenerUse>(
    `SELECT listener, sum(count) AS count FROM (${part} UNION ALL ${part} UNION ALL ${part})
     GROUP BY listener ORDER BY 2 DESC, 1`,
    ...[1, first, firstBlock],
    ...[BLOCK, firstBlock, endBlock],
    ...[1, endBlock, end],
  );
}

export function overviewOf(db: Sqlite, { from, to, step }: OverviewQuery): Overview {
  const rows = db.all<Activity & { step: number }>(
    `SELECT CAST((hour * ${HOUR} - ?1) / ?3 AS INTEGER) AS step,
       sum(messages) AS messages, sum(answered) AS answered, sum(unanswered) AS unanswered
     FROM hours WHERE hour >= ?1 / ${HOUR} AND hour < ?2 / ${HOUR} GROUP BY 1`,
    from,
    to,
    step,
  );
  const byStep = new Map(rows.map(({ step, ...activity }) => [step, activity]));
  const steps = Array.from({ length: Math.ceil((to - from) / step) }, (_, index) => ({
    time: from + index * step,
    ...(byStep.get(index) ?? noActivity()),
  }));
  const total = (key: keyof Activity): number => rows.reduce((sum, row) => sum + row[key], 0);
  const [messages, answered, unanswered] = [total("messages"), total("answered"), total("unanswered")];
  const share = answered + unanswered > 0 ? answered / (answered + unanswered) : null;
  return { steps, messages, answered, unanswered, share, busiest: countUses(db, from, to).slice(0, MOST_BUSIEST) };
}
