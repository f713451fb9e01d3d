import type { Features } from "./features";

/** The features that the examples have. A feature's id is its place in here. */
export interface Lexicon {
  /** In rising order. */
  hashes: Int32Array;
  /** Higher for those that few examples have. */
  rarities: Float32Array;
  /** The rarity of a feature that none has. */
  unknown: number;
}

/** A text as the weights of its known features. The first `words` of them are words. */
export interface Vector {
  ids: Int32Array;
  values: Float32Array;
  words: number;
}

// These settings and those of fit.ts come from cross-validation: see e2e/bench/examples.bench.ts.
const SHARES = { words: 0.5, pairs: 0.5, letters: 0.7 };
/** Unknown features count against a text, since they are what sets another topic apart. */
const UNKNOWN_FACTOR = 2;

export function lexiconOf(texts: Iterable<Features>): Lexicon {
  const counts = new Map<number, number>();
  let total = 0;
  for (const { words, pairs, letters } of texts) {
    total++;
    for (const kind of [words, pairs, letters]) for (const hash of kind) counts.set(hash, (counts.get(hash) ?? 0) + 1);
  }
  const rarityOf = (count: number): number => Math.sqrt(1 + Math.log((1 + total) / (1 + count)));
  const hashes = Int32Array.from(counts.keys()).sort();
  const rarities = Float32Array.from(hashes, (hash) => rarityOf(counts.get(hash) ?? 0));
  return { hashes, rarities, unknown: UNKNOWN_FACTOR * rarityOf(0) };
}

export function vectorOf(features: Features, { hashes, rarities, unknown }: Lexicon): Vector {
  const ids: number[] = [];
  const values: number[] = [];
  let words = 0;
  for (const kind of ["words", "pairs", "letters"] as const) {
    const first = ids.length;
    let squares = 0;
    for (const hash of features[kind]) {
      const id = placeOf(hash, hashes);
      squares += (id < 0 ? unknown : (rarities[id] ?? 0)) ** 2;
      if (id >= 0) ids.push(id);
    }
    const scale = SHARES[kind] / Math.sqrt(squares);
    for (const id of ids.slice(first)) values.push((rarities[id] ?? 0) * scale);
    if (kind === "words") words = ids.length;
  }
  return { ids: new Int32Array(ids), values: new Float32Array(values), words };
}

export function dot({ ids, values }: Vector, weights: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < ids.length; index++) {
    sum += (weights[ids[index] as number] as number) * (values[index] as number);
  }
  return sum;
}

export function addTo(weights: Float32Array, { ids, values }: Vector, times: number): void {
  for (let index = 0; index < ids.length; index++) {
    (weights[ids[index] as number] as number) += times * (values[index] as number);
  }
}

function placeOf(hash: number, hashes: Int32Array): number {
  let low = 0;
  for (let high = hashes.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((hashes[middle] as number) < hash) low = middle + 1;
    else high = middle;
  }
  return hashes[low] === hash ? low : -1;
}
