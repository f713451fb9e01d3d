import type { Cancel, Clock } from "../../core/clock";
import type { LogEntry } from "../../core/log/entry";
import type { Database } from "../storage/database";
import { faultOf } from "../storage/sqlite";
import { firstIdAt } from "./schema";
import { insertEntries, rewriteEntries } from "./tables";

const BATCH_TIME = 50;
const RETRY_WHEN_BUSY = 5;
const RETRY_WHEN_FAILING = 2000;
const MOST_PER_WRITE = 1000;
const MOST_UNSAVED = 50_000;
/** Up to this far, a clock that is set back does not change the order of entries. */
const CLOCK_SLACK = 60_000;

type Outcome = "saved" | "busy" | "failed";

export interface WriterOptions {
  clock: Clock;
  /** New entries and changed ones, in batches. */
  onChange(entries: LogEntry[]): void;
  onTrouble(text: string): void;
}

/** Gathers entries and saves them in batches. It never throws, and never waits for an import's lock. */
export interface Writer {
  nextId(time: number): number;
  add(entry: LogEntry): void;
  /** The entry, if it is yet to be saved. */
  unsaved(id: number): LogEntry | undefined;
  change(entry: LogEntry): void;
  /** Saves all of it now, if it can. */
  save(): Outcome;
  close(): void;
}

export function createWriter(db: Database, { clock, onChange, onTrouble }: WriterOptions): Writer {
  const added = new Map<number, LogEntry>();
  const changed = new Map<number, LogEntry>();
  const untold = new Map<number, LogEntry>();
  let timer: Cancel | undefined;
  let closed = false;
  let retryAt: number | undefined;
  let lost = 0;
  let lastId = 0;
  let highestId = attempt(() => db.get<{ id: number | null }>("SELECT max(id) AS id FROM entries")?.id) ?? 0;

  function attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch {
      // The next write meets the same trouble and reports it.
      return undefined;
    }
  }

  function isTaken(id: number): boolean {
    return added.has(id) || attempt(() => db.get("SELECT 1 FROM entries WHERE id = ?", id)) !== undefined;
  }

  function writeSome(): Outcome {
    if (added.size + changed.size === 0) return "saved";
    const entries = [...added.values()].slice(0, MOST_PER_WRITE);
    try {
      db.transaction(() => {
        rewriteEntries(db, [...changed.values()]);
        insertEntries(db, entries);
      });
    } catch (error) {
      // A damaged file has been replaced by now, so that too is worth another try at once.
      if (faultOf(error) === "busy" || faultOf(error) === "damaged") return "busy";
      const first = retryAt === undefined;
      retryAt = clock.now() + RETRY_WHEN_FAILING;
      if (first) onTrouble(db.explain(error));
      return "failed";
    }
    for (const { id } of entries) added.delete(id);
    changed.clear();
    retryAt = undefined;
    const missing = lost;
    lost = 0;
    if (missing > 0) onTrouble(`The log is being saved again, but ${missing.toLocaleString("en")} lines are missing.`);
    return "saved";
  }

  function tell(): void {
    const entries = [...untold.values()];
    untold.clear();
    if (entries.length > 0) onChange(entries);
  }

  function arm(delay: number): void {
    if (closed) return;
    timer ??= clock.at(clock.now() + delay, () => {
      timer = undefined;
      const outcome = retryAt !== undefined && clock.now() < retryAt ? "failed" : writeSome();
      if (added.size + changed.size > 0) arm(outcome === "failed" ? BATCH_TIME : RETRY_WHEN_BUSY);
      if (outcome !== "busy") tell();
    });
  }

  function hold(waiting: Map<number, LogEntry>, entry: LogEntry): void {
    if (closed) return;
    if (waiting.size >= MOST_UNSAVED && retryAt === undefined) save();
    if (waiting.size < MOST_UNSAVED || waiting.has(entry.id)) waiting.set(entry.id, entry);
    else lost++;
    if (untold.size < MOST_UNSAVED) untold.set(entry.id, entry);
    arm(BATCH_TIME);
  }

  function save(): Outcome {
    let outcome = writeSome();
    while (outcome === "saved" && added.size > 0) outcome = writeSome();
    return outcome;
  }

  return {
    nextId(time) {
      const setBack = lastId > firstIdAt(time + CLOCK_SLACK);
      lastId = Math.max(firstIdAt(time) + 1, setBack ? 0 : lastId + 2);
      while (lastId <= highestId && isTaken(lastId)) lastId += 2;
      highestId = Math.max(highestId, lastId);
      return lastId;
    },
    add: (entry) => hold(added, entry),
    unsaved: (id) => added.get(id) ?? changed.get(id),
    change: (entry) => hold(added.has(entry.id) ? added : changed, entry),
    save,
    close() {
      closed = true;
      timer?.();
      attempt(() => db.exec("PRAGMA busy_timeout = 5000"));
      save();
      tell();
    },
  };
}
