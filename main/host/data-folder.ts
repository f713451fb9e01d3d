import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** `EARSHOT_HOME`, or else the platform's usual folder. */
export function dataFolder(env: NodeJS.ProcessEnv = process.env): string {
  if (env.EARSHOT_HOME) return resolve(env.EARSHOT_HOME);
  if (process.platform === "win32") return join(env.APPDATA || join(homedir(), "AppData", "Roaming"), "Earshot");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support", "Earshot");
  return join(env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "earshot");
}

export function botFolder(home: string, id: string): string {
  return join(home, "bots", id);
}
