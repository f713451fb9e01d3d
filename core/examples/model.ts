import type { Classifier, Guess, Strictness } from "./classifier";
import { featuresOf, wordsOf } from "./features";
import { type Lexicon, vectorOf } from "./lexicon";

/** Raise it with any change to words, features, background or training, so that cached models are learnt anew. */
export const LEARNER_VERSION = 2;

/** What was learnt, as plain data that can cross threads and be cached. */
export interface Model {
  listeners: string[];
  lexicon: Lexicon;
  /** One for each listener. */
  biases: Float32Array;
  /** The feature `id` has the `weights` from `offsets[id]` up to `offsets[id + 1]`, each for one of `owners`. */
  offsets: Uint32Array;
  owners: Uint32Array;
  weights: Float32Array;
}

/** The score that is enough to answer. */
const ENOUGH: Readonly<Record<Strictness, number>> = { relaxed: -0.7, normal: -0.55, strict: -0.3 };
const STEEPNESS = 5;
const GUESSES = 3;

export function classifierOf(model: Model): Classifier {
  return {
    guess(text, strictness, eligible) {
      const scores = scoresOf(text, model);
      const guesses: Guess[] = [];
      for (const index of rankingOf(scores, model)) {
        const listener = model.listeners[index] as string;
        if (!eligible(listener)) continue;
        const score = scores[index] as number;
        const confidence = 1 / (1 + Math.exp(STEEPNESS * (ENOUGH.normal - score)));
        if (guesses.push({ listener, confidence, sure: score >= ENOUGH[strictness] }) === GUESSES) break;
      }
      return guesses;
    },
  };
}

function scoresOf(text: string, { lexicon, biases, offsets, owners, weights }: Model): Float32Array {
  const scores = biases.slice();
  const { ids, values } = vectorOf(featuresOf(wordsOf(text)), lexicon);
  ids.forEach((id, index) => {
    const value = values[index] as number;
    for (let at = offsets[id] as number, end = offsets[id + 1] as number; at < end; at++) {
      (scores[owners[at] as number] as number) += value * (weights[at] as number);
    }
  });
  return scores;
}

/** The listeners for which anything speaks at all, best first, and in file order among equals. */
function rankingOf(scores: Float32Array, { biases }: Model): number[] {
  const indexes: number[] = [];
  scores.forEach((score, index) => {
    if (score > (biases[index] as number)) indexes.push(index);
  });
  return indexes.sort((a, b) => (scores[b] as number) - (scores[a] as number));
}
