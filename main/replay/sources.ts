import { readFileSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { notALog, readLog } from "../../core/log/import/read-log";
import type { ImportOptions } from "../../core/log/import/types";
import { pastOf } from "../../core/replay/past";
import type { Past } from "../../core/replay/types";
import { checkLogSize, decodeLog } from "../log/decode-log";
import { measureLatest, walkEntries } from "../log/find";
import { openLogForReading } from "../log/read-only";
import type { FileReading, ReplaySource } from "./run-replay";

const SLICE = 500;
const SQLITE_MARK = "SQLite format 3\0";

/** A stretch of the past, and how far through the whole it ends. */
export interface Slice {
  past: Past[];
  done: number;
  total: number;
}

export function* slicesOfLog({ path, filter = {}, latest }: Extract<ReplaySource, { kind: "log" }>): Generator<Slice> {
  const db = openLogForReading(path);
  try {
    const { count, ...within } = measureLatest(db, filter, latest);
    let done = 0;
    for (const entries of walkEntries(db, filter, within)) {
      done += entries.length;
      yield { past: entries.map(pastOf).filter((past) => past !== undefined), done, total: Math.max(count, done) };
    }
  } finally {
    db.close();
  }
}

async function isDatabase(path: string): Promise<boolean> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`There is no file called ${path}.`);
  if (stats.isDirectory()) throw new Error(`${path} is a folder. Name the log files in it.`);
  // What is read from a pipe is gone.
  if (!stats.isFile()) return false;
  const file = await open(path);
  try {
    return (await file.read(Buffer.alloc(SQLITE_MARK.length))).buffer.toString("latin1") === SQLITE_MARK;
  } finally {
    await file.close();
  }
}

/** Adds the file's chat to `past`. One with nothing in it is fine among others, but one of another kind is refused. */
function readTextLog(path: string, options: Omit<ImportOptions, "name">, past: Past[]): FileReading {
  checkLogSize(path, statSync(path).size);
  const { text } = decodeLog(readFileSync(path), path, options.encoding);
  const { reading, entries } = readLog(text, { ...options, name: path }, () =>
    statSync(path).mtime.toISOString().slice(0, 10),
  );
  let understood = 0;
  for (const { entry } of entries) {
    understood++;
    const found = pastOf(entry);
    if (found) past.push({ stimulus: found.stimulus });
  }
  if (understood === 0 && reading.skipped > 0) throw new Error(notALog(path, reading));
  return { path, ...reading };
}

export async function readFiles(
  { paths, options = {} }: Extract<ReplaySource, { kind: "files" }>,
  checkStop: () => void,
): Promise<{ slices: Slice[]; files: FileReading[] }> {
  const all: Past[] = [];
  const files: FileReading[] = [];
  for (const path of paths) {
    checkStop();
    if (await isDatabase(path)) for (const { past } of slicesOfLog({ kind: "log", path })) all.push(...past);
    else files.push(readTextLog(path, options, all));
  }
  all.sort((a, b) => a.stimulus.when - b.stimulus.when);
  const slices = Array.from({ length: Math.ceil(all.length / SLICE) }, (_, index): Slice => {
    const done = Math.min((index + 1) * SLICE, all.length);
    return { past: all.slice(index * SLICE, done), done, total: all.length };
  });
  return { slices, files };
}
