import { statSync } from "node:fs";

const LOOK_EVERY = 250;

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}

/**
 * Calls back once a file has changed and come to rest, so that half a save is not taken for a version. It looks by
 * path, which unlike the system's events survives a rename over the file, a swapped link and a network disk.
 * Returns the way to stop.
 */
export function watchFile(path: string, onChange: () => void): () => void {
  let told = stampOf(path);
  let seen = told;
  const timer = setInterval(() => {
    const before = seen;
    seen = stampOf(path);
    if (seen !== before || seen === told) return;
    told = seen;
    onChange();
  }, LOOK_EVERY);
  return () => clearInterval(timer);
}
