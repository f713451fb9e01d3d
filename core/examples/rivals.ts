import type { Vector } from "./lexicon";

/**
 * Gives, for the places of a listener's examples in `vectors`, the places of those to learn it from, its own included,
 * in rising order. Past `most`, these are the ones that share its rarest words, and a spread of the rest.
 */
export function createRivals(vectors: readonly Vector[], most: number): (own: readonly number[]) => number[] {
  const all = vectors.map((_, place) => place);
  if (vectors.length <= most) return () => all;

  const wordsAt = (place: number): number[] => [...(vectors[place]?.ids.subarray(0, vectors[place].words) ?? [])];
  const users = new Map<number, number[]>();
  for (const place of all) {
    for (const word of wordsAt(place)) {
      const places = users.get(word) ?? [];
      users.set(word, places);
      places.push(place);
    }
  }

  return (own) => {
    const lists = [...new Set(own.flatMap(wordsAt))].map((word) => users.get(word) ?? []);
    const chosen = new Set(own);
    lists.sort((a, b) => a.length - b.length);
    lists.forEach((places, index) => {
      const share = Math.ceil((own.length + most - chosen.size) / (lists.length - index + 1));
      for (const place of places.slice(0, Math.max(0, share))) chosen.add(place);
    });
    // The vectors are shuffled, so the first ones are a spread.
    for (let place = 0; chosen.size < own.length + most && place < vectors.length; place++) chosen.add(place);
    return [...chosen].sort((a, b) => a - b);
  };
}
