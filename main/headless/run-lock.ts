import { join } from "node:path";
import { takeLock } from "../storage/lock";

const HELD = "held";

/** Whether some process holds the lock that `createLiveBot` takes in this data folder. */
export function isRunning(folder: string): boolean {
  try {
    takeLock(join(folder, "running.lock"), HELD)();
    return false;
  } catch (error) {
    if ((error as Error).message === HELD) return true;
    throw error;
  }
}
