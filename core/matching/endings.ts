/**
 * Which items end in which state of the word index: a chained hash table in two flat arrays, since it is built anew
 * after every edit, and a Map of 50,000 lists takes ten times as long to fill.
 */
export interface Endings {
  /** For each bucket, the place in `cells` of its latest entry, or 0. */
  buckets: Int32Array;
  /** Three numbers an entry: its state, its item, and the place of the entry before it in its bucket. */
  cells: Int32Array;
  used: number;
}

const CELL = 3;

export function createEndings(count: number): Endings {
  const buckets = new Int32Array(2 ** Math.ceil(Math.log2(count + 2)));
  return { buckets, cells: new Int32Array(CELL * (count + 1)), used: CELL };
}

export function addEnding(endings: Endings, state: number, item: number): void {
  const { buckets, cells, used } = endings;
  const bucket = state & (buckets.length - 1);
  cells[used] = state;
  cells[used + 1] = item;
  cells[used + 2] = buckets[bucket] as number;
  buckets[bucket] = used;
  endings.used += CELL;
}

/** Adds the items that end in a state to `items`, the one that was added last first. */
export function collectEndings({ buckets, cells }: Endings, state: number, items: number[]): void {
  for (let at = buckets[state & (buckets.length - 1)] as number; at > 0; at = cells[at + 2] as number)
    if (cells[at] === state) items.push(cells[at + 1] as number);
}
