import { homedir } from "node:os";
import { resolve } from "node:path";

export function expandHome(path: string): string {
  return path.replace(/^~(?=$|[\\/])/, homedir);
}

/** Where a path in a bot or a grant leads. A relative one starts from `folder`, or else the working directory. */
export function absolutePath(path: string, folder = ""): string {
  return resolve(folder, expandHome(path));
}
