import { fileURLToPath } from "node:url";

/** A file that ships with Earshot, by its path from the package's root. The code runs from `out/node`. */
export function shipped(path: string): string {
  const root = import.meta.url.endsWith(".ts") ? "../" : "../../";
  return fileURLToPath(new URL(root + path, import.meta.url));
}
