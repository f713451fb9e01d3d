import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { type DismissQuery, groupByLikeness, type InboxGroup } from "../../core/inbox/group";
import type { ConversationId } from "../../core/log/conversation";
import type { LogEntry } from "../../core/log/entry";
import { exportHeader, exportLines } from "../../core/log/export";
import type { ImportOptions, ImportReport } from "../../core/log/import/types";
import {
  type ConversationSummary,
  DAY,
  type EraseQuery,
  type ExportQuery,
  HOUR,
  type ListenerUse,
  type LogPage,
  type Overview,
  type OverviewQuery,
  type PageQuery,
} from "../../core/log/queries";
import type { LogSettings } from "../../core/log/settings";
import { createTurns } from "../../core/turns";
import { openDatabase } from "../storage/database";
import { faultOf } from "../storage/sqlite";
import { findConversation, listConversations, markRead } from "./conversations";
import { countUses, overviewOf } from "./counts";
import { createRecorder } from "./create-recorder";
import { checkLogSize } from "./decode-log";
import { findEntries, findEntry, findPage, walkEntries } from "./find";
import type { ImportJob } from "./import";
import { countWaiting, dismiss, type Hide, waitingWordings } from "./inbox";
import type { Recorder } from "./recorder";
import { LOG_MIGRATIONS } from "./schema";
import { type JobControls, runStoppable } from "./stoppable-job";
import { TAGS } from "./tags";
import { dropWaiting, erasePerson, removeOlder, scrub } from "./upkeep";
import { createWriter, type WriterOptions } from "./writer";

export interface LogOptions extends WriterOptions {
  settings(): LogSettings;
}

/** One bot's log. `onChange` tells of live entries only: after `import`, `erase` or `prune`, ask again. */
export interface Log {
  readonly path: string;
  readonly recorder: Recorder;
  page(query: PageQuery): LogPage;
  entry(id: number): LogEntry | undefined;
  /** What the bot said and did because of an entry, in order. */
  causedBy(id: number): LogEntry[];
  /** The latest first. */
  conversations(): ConversationSummary[];
  /** Up to an entry's id, or else to the end. */
  markRead(conversation: ConversationId, upTo?: number): Promise<void>;
  /** How often each listener ran, the busiest first. */
  uses(): ListenerUse[];
  overview(query: OverviewQuery): Overview;
  /** The most frequent first. */
  inbox(hide?: Hide): InboxGroup[];
  /** How many messages `inbox` would hold. */
  inboxCount(hide?: Hide): number;
  dismiss(query: DismissQuery): Promise<void>;
  /** The text of a file, piece by piece. */
  export(query: ExportQuery): AsyncIterable<string>;
  /** In a worker, after any import that is under way. Progress is in bytes. */
  import(bytes: Uint8Array, options: ImportOptions, controls?: JobControls): Promise<ImportReport>;
  /** Gives how many entries went. When it resolves, their words are nowhere in the file. */
  erase(query: EraseQuery): Promise<number>;
  /** Applies the retention setting now, as is done every hour. Gives how many entries went. */
  prune(): Promise<number>;
  /** Saves what is waiting, for a reader on another thread. */
  flush(): void;
  close(): void;
}

const FIRST_UPKEEP = 10_000;
const RETRY_WHEN_BUSY = 4;
const MOST_CAUSED = 1000;

/** Throws only for a file of a newer format. */
export function openLog(path: string, options: LogOptions): Log {
  const { clock, settings, onTrouble } = options;
  const db = openDatabase(path, { holds: "the log", migrations: LOG_MIGRATIONS, patience: 0, onTrouble });
  const closing = new AbortController();
  orNothing(() => dropWaiting(db));
  const writer = createWriter(db, options);
  let cancelUpkeep = clock.at(clock.now() + FIRST_UPKEEP, upkeep);

  /** For what can be done without: the writer reports the trouble when it meets it too. */
  function orNothing<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch {
      return undefined;
    }
  }

  function read<T>(work: () => T): T {
    writer.save();
    try {
      return work();
    } catch (error) {
      // A damaged file has been set aside and replaced by now.
      if (faultOf(error) === "damaged") return work();
      throw error;
    }
  }

  async function write<T>(work: () => T): Promise<T> {
    for (;;) {
      closing.signal.throwIfAborted();
      try {
        if (writer.save() !== "busy") return work();
      } catch (error) {
        if (faultOf(error) !== "busy") throw new Error(db.explain(error));
      }
      await sleep(RETRY_WHEN_BUSY);
    }
  }

  const inTurn = <T>(work: () => T): Promise<T> => nextTurn().then(() => write(work));

  /** Imports and erasures run one after another. */
  const queued = createTurns();

  const prune = (): Promise<number> => removeOlder(db, inTurn, () => clock.now() - (settings().keepDays ?? 1e6) * DAY);

  function upkeep(): void {
    cancelUpkeep = clock.at(clock.now() + HOUR, upkeep);
    prune()
      .then(() => queued(() => scrub(db, inTurn)))
      .catch((error: Error) => closing.signal.aborted || onTrouble(error.message));
  }

  async function runImport(job: ImportJob, { signal, onProgress }: JobControls): Promise<ImportReport> {
    checkLogSize(job.options.name, job.bytes.length);
    if (!db.isSaved()) throw new Error(`Nothing can be imported while the log cannot be saved in ${path}.`);
    const either = new AbortController();
    const stop = (): void => either.abort(closing.signal.reason ?? signal?.reason);
    const signals = signal ? [signal, closing.signal] : [closing.signal];
    for (const one of signals) one.throwIfAborted();
    for (const one of signals) one.addEventListener("abort", stop);
    writer.save();
    try {
      return await runStoppable("log-import", import.meta.url, job, { signal: either.signal, onProgress });
    } finally {
      for (const one of signals) one.removeEventListener("abort", stop);
    }
  }

  return {
    path,
    recorder: createRecorder(writer, {
      clock,
      settings,
      findConversation: (id) => orNothing(() => findConversation(db, id)),
      findEntry: (id) => orNothing(() => findEntry(db, id)),
    }),
    page: (query) => read(() => findPage(db, query)),
    entry: (id) => read(() => writer.unsaved(id) ?? findEntry(db, id)),
    causedBy: (id) =>
      read(() => findEntries(db, { tags: [TAGS.causedBy(id)] }, { from: "oldest", limit: MOST_CAUSED })),
    conversations: () => read(() => listConversations(db)),
    markRead: (conversation, upTo) => write(() => markRead(db, conversation, upTo)),
    uses: () => read(() => countUses(db)),
    overview: (query) => read(() => overviewOf(db, query)),
    inbox: (hide) => groupByLikeness(read(() => waitingWordings(db, hide))),
    inboxCount: (hide) => read(() => countWaiting(db, hide)),
    dismiss: (query) => write(() => db.transaction(() => dismiss(db, query))),
    async *export({ format, timezone = "UTC", ...filter }) {
      writer.save();
      yield exportHeader(format);
      for (const entries of walkEntries(db, filter)) {
        yield exportLines(entries, format, timezone);
        await nextTurn();
      }
    },
    import: (bytes, options, controls = {}) =>
      queued(() => runImport({ path, bytes, options, now: clock.now() }, controls)),
    erase: (query) => queued(() => erasePerson(db, inTurn, query)),
    prune,
    flush: () => void writer.save(),
    close() {
      if (closing.signal.aborted) return;
      closing.abort(new Error("The log was closed."));
      cancelUpkeep();
      writer.close();
      db.close();
    },
  };
}
