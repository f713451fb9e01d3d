import { constants } from "node:fs";
import { open, realpath } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { LIMITS } from "../../core/limits";
import { refusalOf } from "../../core/outside";
import { decodeText, looksBinary } from "../files/decode";
import { readAtMost } from "./read-at-most";

/** The text of `file` in `folder`. The folders are absolute paths. */
export async function readGrantedFile(granted: string[], folder: string, file: string): Promise<string> {
  const root = await grantedRoot(granted, folder);
  const outside = new Error(`“${file}” is outside the folder that the bot reads from.`);
  // Refused before looking, so that nobody learns from the answer which files exist elsewhere.
  if (!isWithin(root, resolve(root, file))) throw outside;
  try {
    const path = await realpath(resolve(root, file));
    if (!isWithin(root, path)) throw outside;
    const { text } = decodeText(await readPlainFile(path, file));
    if (looksBinary(text)) throw new Error(`“${file}” is not a text file.`);
    return text;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (code === "EACCES" || code === "EPERM") throw new Error(`This computer does not let Earshot read “${file}”.`);
    const missing = /^(ENOENT|ENOTDIR|ENAMETOOLONG|ERR_INVALID_ARG_VALUE)$/.test(code);
    throw new Error(missing ? `There is no file called “${file}”.` : `“${file}” could not be read (${code}).`);
  }
}

async function grantedRoot(granted: string[], folder: string): Promise<string> {
  const root = await real(folder);
  if (!(await covers(granted, folder, root))) throw new Error(refusalOf("read", `in ${folder}`));
  if (root === undefined) throw new Error(`The folder ${folder} does not exist.`);
  return root;
}

/** Whether `folder` lies within a granted one, with links followed. All are absolute paths, and need not exist. */
export async function isFolderGranted(granted: string[], folder: string): Promise<boolean> {
  return covers(granted, folder, await real(folder));
}

/** `root` is where `folder` really is, if it exists. */
async function covers(granted: string[], folder: string, root: string | undefined): Promise<boolean> {
  const roots = root === undefined ? granted : await Promise.all(granted.map(real));
  return roots.some((path) => path !== undefined && isWithin(path, root ?? folder));
}

function real(path: string): Promise<string | undefined> {
  return realpath(path).catch(() => undefined);
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

async function readPlainFile(path: string, name: string): Promise<Buffer> {
  // Without O_NONBLOCK, opening a named pipe would wait for ever.
  const handle = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  try {
    if (!(await handle.stat()).isFile()) throw new Error(`“${name}” is a folder or a device, not a file.`);
    const limit = LIMITS.httpReplyBytes;
    return await readAtMost(handle.createReadStream({ end: limit, autoClose: false }), limit, `The file “${name}”`);
  } finally {
    await handle.close();
  }
}
