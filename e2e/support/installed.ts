import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

// Debian keeps the IRC servers in sbin, which is not on an ordinary user's path.
const SYSTEM_FOLDERS = ["/usr/sbin", "/usr/local/sbin"];

/** Where a program is installed. `redis` stands for `redis-server`. */
export function findProgram(name: string): string | undefined {
  const file = name === "redis" ? "redis-server" : name;
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...SYSTEM_FOLDERS];
  return folders.map((folder) => join(folder, file)).find((path) => existsSync(path));
}

/** For `describe.skipIf(!has("prosody"))`. Under CI nothing is skipped: a missing program fails its tests. */
export function has(...programs: string[]): boolean {
  return process.env.CI === "true" || programs.every((name) => findProgram(name) !== undefined);
}
