import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rm, stat, utimes } from "node:fs/promises";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import writeFileAtomic from "write-file-atomic";
import type { Model } from "../../core/examples/model";

const MOST_MODELS = 32;
const MOST_BYTES = 200_000_000;
const CHECKSUM_BYTES = 32;
/** A model, or what an interrupted write left of one. Nothing else in the folder is ever removed. */
const OURS = /^[\da-f]{64}\.model(?:\.\d+)?$/;

/** Nothing, if the model is absent or damaged: it can always be learnt again. */
export async function readModel(folder: string, key: string): Promise<Model | undefined> {
  const path = join(folder, `${key}.model`);
  try {
    const file = await readFile(path);
    const body = file.subarray(CHECKSUM_BYTES);
    if (!checksumOf(key, body).equals(file.subarray(0, CHECKSUM_BYTES))) return undefined;
    await utimes(path, new Date(), new Date()).catch(() => {});
    return deserialize(body);
  } catch {
    return undefined;
  }
}

/** Never fails: without a cache, the next start is only slower. */
export async function keepModel(folder: string, key: string, model: Model): Promise<void> {
  try {
    const body = serialize(model);
    await mkdir(folder, { recursive: true });
    await writeFileAtomic(join(folder, `${key}.model`), Buffer.concat([checksumOf(key, body), body]), { fsync: false });
    await prune(folder, `${key}.model`);
  } catch {}
}

function checksumOf(key: string, body: Buffer): Buffer {
  return createHash("sha256").update(key).update(body).digest();
}

/** Removes those that have gone unused for longest. */
async function prune(folder: string, newest: string): Promise<void> {
  const names = (await readdir(folder)).filter((name) => OURS.test(name) && name !== newest);
  const files = await Promise.all(names.map(async (name) => ({ name, stats: await stat(join(folder, name)) })));
  let bytes = 0;
  for (const [index, { name, stats }] of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs).entries()) {
    bytes += stats.size;
    if (index + 1 >= MOST_MODELS || bytes > MOST_BYTES) await rm(join(folder, name), { force: true });
  }
}
