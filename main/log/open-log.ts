import type { LogPage, PageQuery } from "../../core/log/queries";
import type { LogSettings } from "../../core/log/settings";
import { openDatabase } from "../storage/database";
import { findConversation } from "./conversations";
import { createRecorder } from "./create-recorder";
import { findEntry, findPage } from "./find";
import type { Recorder } from "./recorder";
import { LOG_MIGRATIONS } from "./schema";
import { createWriter, type WriterOptions } from "./writer";

export interface LogOptions extends WriterOptions {
  settings(): LogSettings;
}

export interface Log {
  readonly recorder: Recorder;
  page(query: PageQuery): LogPage;
  close(): void;
}

/** Throws only for a file of a newer format. */
export function openLog(path: string, options: LogOptions): Log {
  const db = openDatabase(path, {
    holds: "the log",
    migrations: LOG_MIGRATIONS,
    patience: 0,
    onTrouble: options.onTrouble,
  });
  const writer = createWriter(db, options);
  return {
    recorder: createRecorder(writer, {
      ...options,
      findConversation: (id) => findConversation(db, id),
      conversationOfEntry: (id) => findEntry(db, id)?.conversation,
    }),
    page(query) {
      writer.save();
      return findPage(db, query);
    },
    close() {
      writer.close();
      db.close();
    },
  };
}
