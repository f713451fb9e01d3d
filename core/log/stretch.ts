import type { LogEntry } from "./entry";
import type { LogPage } from "./queries";

// The stretch of the log that a window holds: unbroken, and never longer than this.
export const MOST_HELD = 300;

/** How the reader stands when entries arrive. */
export interface Reader {
  following: boolean;
  /** More entries than fit on the screen. */
  screenful: number;
}

function keepLast(page: LogPage, most: number): LogPage {
  return page.entries.length > most ? { ...page, entries: page.entries.slice(-most), older: true } : page;
}

function keepFirst(page: LogPage, most: number): LogPage {
  return page.entries.length > most ? { ...page, entries: page.entries.slice(0, most), newer: true } : page;
}

export function withOlder(held: LogPage, { entries, older }: LogPage): LogPage {
  return keepFirst({ ...held, entries: [...entries, ...held.entries], older }, MOST_HELD);
}

export function withNewer(held: LogPage, { entries, newer }: LogPage): LogPage {
  return keepLast({ ...held, entries: [...held.entries, ...entries], newer }, MOST_HELD);
}

/** Takes in new and changed entries. A reader who has scrolled up keeps every line; one who follows keeps the end. */
export function withLive(held: LogPage, arrived: readonly LogEntry[], { following, screenful }: Reader): LogPage {
  const low = held.older ? (held.entries[0]?.id ?? Infinity) : -Infinity;
  const high = held.newer ? (held.entries.at(-1)?.id ?? -Infinity) : Infinity;
  const within = arrived.filter(({ id }) => id >= low && id <= high);
  if (within.length === 0) return held;
  const byId = new Map([...held.entries, ...within].map((entry) => [entry.id, entry]));
  const page = { ...held, entries: [...byId.values()].sort((a, b) => a.id - b.id) };
  if (!following) return keepFirst(page, MOST_HELD);
  // In a flood, what would scroll out of sight before it was seen is not worth drawing.
  return keepLast(page, byId.size - held.entries.length > screenful ? screenful : MOST_HELD);
}
