import type { RawLine } from "../../core/accounts/state";

export interface RawRing {
  /** Returns the line as it is kept. */
  add(line: RawLine): RawLine;
  /** Oldest first. */
  lines(): RawLine[];
}

const LINES = 500;
const LONGEST = 4000;

export function createRawRing(): RawRing {
  const ring: RawLine[] = [];
  let count = 0;
  return {
    add(line) {
      const kept = line.text.length > LONGEST ? { ...line, text: `${line.text.slice(0, LONGEST)}…` } : line;
      ring[count++ % LINES] = kept;
      return kept;
    },
    lines: () => [...ring.slice(count % LINES), ...ring.slice(0, count % LINES)],
  };
}
