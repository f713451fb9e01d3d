import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";
import { diskReasonOf } from "../../storage/disk-errors";

/** Lists what an export wrote, with a hash of each file: how a later one knows which files are its own. */
const RECEIPT = ".earshot-export.json";
const receiptSchema = z.object({ files: z.array(z.tuple([z.string(), z.string()])) });

export interface ExportFile {
  /** From the folder, with forward slashes. */
  name: string;
  contents: string | Uint8Array;
  /** People are meant to adapt it, so their changed copy stays and does not hold the export up. */
  adaptable?: boolean;
}

function hashOf(contents: string | Uint8Array): string {
  return createHash("sha256").update(contents).digest("hex");
}

/** Nothing where there is no file, and a hash that nothing has for a link or a folder. */
function hashAt(path: string): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats && (stats.isFile() ? hashOf(readFileSync(path)) : "other");
}

function readReceipt(folder: string): Map<string, string> {
  try {
    return new Map(receiptSchema.parse(JSON.parse(readFileSync(join(folder, RECEIPT), "utf8"))).files);
  } catch {
    return new Map();
  }
}

class Refusal extends Error {}

function write(folder: string, files: ExportFile[]): string[] {
  if (statSync(folder, { throwIfNoEntry: false })?.isFile()) throw new Refusal(`${folder} is a file, not a folder.`);
  const receipt = readReceipt(folder);
  const found = files.map((file) => ({ ...file, old: hashAt(join(folder, file.name)), hash: hashOf(file.contents) }));
  const due = found.filter(({ old, hash }) => old !== hash);
  const others = due.filter(({ name, old }) => old !== undefined && old !== receipt.get(name));
  const inTheWay = others.filter(({ name, adaptable }) => !(adaptable && receipt.has(name))).map(({ name }) => name);
  if (inTheWay.length > 0) {
    throw new Refusal(
      `Nothing was exported, as that would overwrite ${inTheWay.slice(0, 5).join(", ")} in ${folder}. Choose another folder, or move them away.`,
    );
  }

  mkdirSync(folder, { recursive: true });
  try {
    for (const { name, contents, hash } of due.filter((file) => !others.includes(file))) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileAtomic.sync(join(folder, name), Buffer.from(contents));
      receipt.set(name, hash);
    }
    // The runner's files have other names in each version of Earshot.
    for (const [name, hash] of receipt) {
      if (!/^runner\/[\w.-]+$/.test(name) || files.some((file) => file.name === name)) continue;
      if (hashAt(join(folder, name)) === hash) rmSync(join(folder, name));
      receipt.delete(name);
    }
  } finally {
    // Also after a failure, so that the next try can go on from here.
    writeFileAtomic.sync(join(folder, RECEIPT), JSON.stringify({ files: [...receipt] }));
  }
  return others.map(({ name }) => name);
}

/**
 * Writes files into a folder, replacing only those that an earlier export wrote and nobody has changed. If another
 * file is in the way, it writes nothing and throws. Gives the adaptable files that it left as they were.
 */
export function writeFolder(folder: string, files: ExportFile[]): string[] {
  try {
    return write(folder, files);
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Error(`${folder} could not be written, because ${diskReasonOf(error)}.`);
  }
}
