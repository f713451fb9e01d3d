import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

/** As write-file-atomic names a file until it is whole. */
const UNFINISHED = /\.json(\.good)?\.\d+$/;

/** Removes what saves that were killed left behind. It would pile up, and may hold a secret since forgotten. */
export function removeUnfinished(folder: string): void {
  try {
    for (const name of readdirSync(folder)) if (UNFINISHED.test(name)) rmSync(join(folder, name), { force: true });
  } catch {
    // Whoever uses the folder next meets the same trouble, and reports it.
  }
}
