import { randomUUID } from "node:crypto";
import { rename, rm, writeFile } from "node:fs/promises";
import { diskReasonOf } from "../storage/disk-errors";

/** Streams to a file beside `path`, so that a failure or a cancellation leaves what was there untouched. */
export async function writeExport(path: string, pieces: AsyncIterable<string>, signal: AbortSignal): Promise<void> {
  const partial = `${path}.${randomUUID().slice(0, 8)}.partial`;
  try {
    await writeFile(partial, pieces, { signal, flag: "wx" });
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw signal.aborted ? signal.reason : new Error(`${path} could not be written, because ${diskReasonOf(error)}.`);
  }
}
