import { readFile, stat } from "node:fs/promises";
import { reasonOf } from "../../core/problem";

/** A whole file of at most `limit` bytes. Rejects in plain words, with `tooLarge` for a larger one. */
export async function readBytes(path: string, limit: number, tooLarge: string): Promise<Uint8Array> {
  const fail = (error: NodeJS.ErrnoException): never => {
    throw new Error(failureOf(path, error), { cause: error });
  };
  const stats = await stat(path).catch(fail);
  if (!stats.isFile())
    throw new Error(`${path} is ${stats.isDirectory() ? "a folder" : "a device or pipe"}, not a file.`);
  if (stats.size > limit) throw new Error(tooLarge);
  return readFile(path).catch(fail);
}

function failureOf(path: string, error: NodeJS.ErrnoException): string {
  if (error.code === "ENOENT" || error.code === "ENOTDIR") return `There is no file at ${path}.`;
  if (error.code === "EACCES" || error.code === "EPERM") return `You do not have permission to read ${path}.`;
  return `${path} cannot be read: ${reasonOf(error)}`;
}
