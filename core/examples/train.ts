import { BACKGROUND } from "./background";
import type { ExampleSet } from "./classifier";
import { type Features, featuresOf, wordsOf } from "./features";
import { type Fit, fitListener } from "./fit";
import { addTo, dot, lexiconOf, type Vector, vectorOf } from "./lexicon";
import type { Model } from "./model";
import { createRivals } from "./rivals";

/** One wording. Listeners that are kept apart by their contexts may well share it. */
interface Sample {
  words: string[];
  /** The places of the listeners that have it. None, for a sentence of the background. */
  owners: Set<number>;
}

/** A sentence of the background that is this like a listener's examples (by cosine) is not held against them. */
const TOO_LIKE = 0.5;
/** Up to this many listeners times examples, each listener is learnt against every example. */
const BUDGET = 4_000_000;
const FEWEST_RIVALS = 200;

/** Learns each listener against the others and against the background. The same examples give the same model. */
export function train(sets: readonly ExampleSet[], budget = BUDGET): Model {
  const samples = shuffled(samplesOf(sets));
  const lexicon = lexiconOf(eachFeatures(samples));
  const vectors = Array.from(eachFeatures(samples), (features) => vectorOf(features, lexicon));
  const rivalsOf = createRivals(vectors, Math.max(FEWEST_RIVALS, Math.floor(budget / sets.length)));
  const room = new Float32Array(lexicon.hashes.length);
  const vectorAt = (place: number): Vector => vectors[place] as Vector;

  const placesOf = sets.map((): number[] => []);
  samples.forEach(({ owners }, place) => {
    for (const owner of owners) placesOf[owner]?.push(place);
  });

  const fits = placesOf.map((own) => {
    const rivals = rivalsOf(own);
    const background = rivals.filter((place) => samples[place]?.owners.size === 0);
    const excused = alike(own.map(vectorAt), background.map(vectorAt), room);
    const places = rivals.filter((place) => !excused.has(vectorAt(place)));
    const owned = new Set(own);
    const signs = places.map((place) => (owned.has(place) ? 1 : -1));
    return fitListener(places.map(vectorAt), signs, room);
  });
  return { listeners: sets.map(({ listener }) => listener), lexicon, ...byFeature(fits, lexicon.hashes.length) };
}

function samplesOf(sets: readonly ExampleSet[]): Sample[] {
  const samples = new Map<string, Sample>();
  function add(text: string): Sample {
    const words = wordsOf(text);
    const sample = samples.get(words.join(" ")) ?? { words, owners: new Set() };
    if (words.length > 0) samples.set(words.join(" "), sample);
    return sample;
  }
  sets.forEach(({ examples }, owner) => {
    for (const example of examples) add(example).owners.add(owner);
  });
  for (const sentence of BACKGROUND) add(sentence);
  return [...samples.values()];
}

/** One at a time, since all of them together would take many times the memory of the model. */
function* eachFeatures(samples: readonly Sample[]): Iterable<Features> {
  for (const { words } of samples) yield featuresOf(words);
}

/** Always the same way. The descent is slow when examples of one kind come in a row. */
function shuffled<T>(items: readonly T[]): T[] {
  let seed = 1;
  const keyed = items.map((item) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return { item, key: seed };
  });
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Those of `others` that point much the same way as the sum of `own`. */
function alike(own: readonly Vector[], others: readonly Vector[], room: Float32Array): Set<Vector> {
  for (const vector of own) addTo(room, vector, 1);
  const length = Math.sqrt(own.reduce((sum, vector) => sum + dot(vector, room), 0));
  const found = new Set(others.filter((vector) => dot(vector, room) > TOO_LIKE * length));
  for (const { ids } of own) for (const id of ids) room[id] = 0;
  return found;
}

/** Files the weights under their features, so that a guess touches only those of its own text. */
function byFeature(fits: readonly Fit[], features: number): Pick<Model, "biases" | "offsets" | "owners" | "weights"> {
  const offsets = new Uint32Array(features + 1);
  for (const { ids } of fits) for (const id of ids) (offsets[id + 1] as number)++;
  for (let id = 0; id < features; id++) (offsets[id + 1] as number) += offsets[id] as number;
  const owners = new Uint32Array(offsets[features] as number);
  const weights = new Float32Array(owners.length);
  const free = offsets.slice();
  fits.forEach((own, owner) => {
    own.ids.forEach((id, index) => {
      const at = (free[id] as number)++;
      owners[at] = owner;
      weights[at] = own.weights[index] as number;
    });
  });
  return { biases: Float32Array.from(fits, ({ bias }) => bias), offsets, owners, weights };
}
