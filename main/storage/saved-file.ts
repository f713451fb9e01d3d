import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import writeFileAtomic from "write-file-atomic";
import type { z } from "zod";
import { isRecord } from "../../core/json";
import { diskReasonOf } from "./disk-errors";

const SAVE_DELAY = 200;
/** A large file holds the thread for longer than a frame, so it is saved less often: still within a second. */
const LARGE = { length: 500_000, delay: 700 };
const RETRY_DELAY = 3000;
const COPY_EVERY = 30_000;

/** A JSON file that saves itself atomically, soon after each change, and keeps a last good copy beside it. */
export interface SavedFile<T> {
  readonly value: T;
  readonly saved: "yes" | "soon" | "failed";
  set(value: T): void;
  /** Resolves once the value is on disk or the trouble has been reported. */
  flush(): Promise<void>;
  close(): Promise<void>;
}

export interface SavedFileOptions<T extends { format: number }> {
  path: string;
  schema: z.ZodType<T>;
  /** Stands in for a missing file, and gives the format that this Earshot writes. */
  initial: T;
  /** Renew the copy at every save: for secrets, which must not linger once they are forgotten. */
  mirror?: boolean;
  onTrouble(text: string): void;
  onSaved?(): void;
}

type Contents<T> = { kind: "good"; value: T } | { kind: "missing" | "damaged" } | { kind: "closed"; why: string };

function read<T extends { format: number }>(path: string, { schema, initial }: SavedFileOptions<T>): Contents<T> {
  if (!existsSync(path)) return { kind: "missing" };
  try {
    const json: unknown = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
    if (isRecord(json) && Number(json.format) > initial.format) {
      return { kind: "closed", why: "it was written by a newer Earshot. Update Earshot to open it" };
    }
    const parsed = schema.safeParse(json);
    return parsed.success ? { kind: "good", value: parsed.data } : { kind: "damaged" };
  } catch (error) {
    return error instanceof SyntaxError ? { kind: "damaged" } : { kind: "closed", why: diskReasonOf(error) };
  }
}

/** Copies a damaged file aside, so that a kill cannot leave nothing in its place, and gives the last good copy, if there is one. */
function recover<T extends { format: number }>(options: SavedFileOptions<T>): T {
  const { path, initial, onTrouble } = options;
  const aside = `${path}.damaged-${Date.now()}`;
  const copy = read(`${path}.good`, options);
  copyFileSync(path, aside);
  const remedy =
    copy.kind === "good" ? "The last good copy is open in its place" : "There was no good copy, so it starts empty";
  onTrouble(`${path} was damaged, and is kept as ${basename(aside)}. ${remedy}.`);
  return copy.kind === "good" ? copy.value : initial;
}

/** A file that cannot be understood but is not damaged, such as a newer one, is `readOnly` and never touched. */
export function openSavedFile<T extends { format: number }>(
  options: SavedFileOptions<T>,
): SavedFile<T> & { readOnly: boolean } {
  const { path, initial, mirror, onTrouble, onSaved } = options;
  const contents = read(path, options);
  const readOnly = contents.kind === "closed";
  if (readOnly) onTrouble(`${path} was left as it is, because ${contents.why}.`);

  let value = contents.kind === "good" ? contents.value : contents.kind === "damaged" ? recover(options) : initial;
  let onDisk: T | undefined = contents.kind === "damaged" ? undefined : value;
  let copied: { value: T; when: number } | undefined;
  let length = 0;
  let failed = false;
  let closed = false;
  let timer: NodeJS.Timeout | undefined;
  let copying = Promise.resolve();

  function fail(error: unknown): void {
    if (!failed)
      onTrouble(`${path} could not be saved, because ${diskReasonOf(error)}. Earshot keeps trying while it is open.`);
    failed = true;
    saveIn(RETRY_DELAY);
  }

  /**
   * In one go, since on a busy event loop each step of an asynchronous save would wait its turn. That outlasts a kill
   * without waiting for the disk; the copy, which does wait, is what outlasts a power cut.
   */
  function save(): void {
    const behind = closed && copied !== undefined && copied.value !== value;
    if (readOnly || (value === onDisk && !behind)) return;
    const text = JSON.stringify(value);
    writeFileAtomic.sync(path, text, { mode: 0o600, fsync: false });
    length = text.length;
    onDisk = value;
    failed = false;
    if (!mirror && !closed && Date.now() - (copied?.when ?? 0) < COPY_EVERY) return;
    copied = { value, when: Date.now() };
    copying = copying.then(() => writeFileAtomic(`${path}.good`, text, { mode: 0o600 })).catch(fail);
  }

  function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    try {
      save();
    } catch (error) {
      fail(error);
    }
    onSaved?.();
    return copying;
  }

  function saveIn(delay: number): void {
    if (!closed) timer ??= setTimeout(flush, delay);
  }

  if (onDisk === undefined) saveIn(0);
  return {
    readOnly,
    get value() {
      return value;
    },
    get saved() {
      return value === onDisk ? "yes" : failed || readOnly ? "failed" : "soon";
    },
    set(next) {
      value = next;
      saveIn(length > LARGE.length ? LARGE.delay : SAVE_DELAY);
    },
    flush,
    close() {
      closed = true;
      return flush();
    },
  };
}

/** Makes a file for `openSavedFile`, with its good copy, before returning. */
export function writeFirstVersion(path: string, value: { format: number }): void {
  for (const file of [`${path}.good`, path]) writeFileAtomic.sync(file, JSON.stringify(value), { mode: 0o600 });
}
