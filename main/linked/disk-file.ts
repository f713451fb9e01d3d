import { createHash } from "node:crypto";
import { access, constants, stat } from "node:fs/promises";
import writeFileAtomic from "write-file-atomic";
import { LIMITS, TOO_LARGE } from "../../core/limits";
import { readBytes } from "../files/read-bytes";
import { diskReasonOf } from "../storage/disk-errors";

/** A file's contents at one moment. */
export interface Version {
  bytes: Uint8Array;
  hash: string;
}

export function versionOf(bytes: Uint8Array): Version {
  return { bytes, hash: createHash("sha256").update(bytes).digest("hex") };
}

/** Gives nothing for a file that is not there. Rejects in plain words. */
export function readVersion(path: string): Promise<Version | undefined> {
  return readBytes(path, LIMITS.botFileBytes, TOO_LARGE).then(versionOf, (error: Error) => {
    const code = (error.cause as NodeJS.ErrnoException | undefined)?.code;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw error;
  });
}

/** An atomic save renames another file over this one, which the system allows even if this one is read-only. */
export async function assertWritable(path: string): Promise<void> {
  const { mode } = await stat(path);
  const permitted = await access(path, constants.W_OK).then(
    () => true,
    () => false,
  );
  if (!permitted || (mode & 0o222) === 0) throw new Error(`${path} could not be saved, because it is read-only.`);
}

/** Atomic. It writes through a symbolic link, and keeps the file's mode and owner. */
export async function writeVersion(path: string, { bytes }: Version): Promise<void> {
  if (bytes.length > LIMITS.botFileBytes) throw new Error(`${path} could not be saved. ${TOO_LARGE}`);
  await writeFileAtomic(path, Buffer.from(bytes)).catch((error: unknown) => {
    throw new Error(`${path} could not be saved, because ${diskReasonOf(error)}.`);
  });
}
