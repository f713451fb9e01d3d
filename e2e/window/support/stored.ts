import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** The files anywhere in a folder that hold this text. */
export function filesWith(folder: string, text: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => {
    const path = join(folder, file);
    return statSync(path, { throwIfNoEntry: false })?.isFile() && readFileSync(path).includes(text);
  });
}
