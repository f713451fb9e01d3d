import { addTo, dot, type Vector } from "./lexicon";

/** One listener's side of the model. A text scores about 1 if it is like the examples, and -1 or less if it is not. */
export interface Fit {
  bias: number;
  ids: Int32Array;
  weights: Float32Array;
}

/** How much a misplaced example costs, against large weights. */
const COST = 2;
const RIDGE = 1 / (2 * COST);
/** How readily the bias leaves -1. */
const BIAS_FREEDOM = 0.1;
const ROUNDS = 12;
/** Most examples are far from the boundary. They are set aside, and looked at again only in this round. */
const SECOND_LOOK = 4;
const FAR = 0.1;
const NEGLIGIBLE = 0.01;

/**
 * A linear support vector machine with squared hinge loss, by dual coordinate descent (Hsieh et al., ICML 2008).
 * `signs` has 1 for each of the listener's own vectors and -1 for the rest. `weights` is room to work in: all zeros,
 * and left so.
 */
export function fitListener(vectors: readonly Vector[], signs: readonly number[], weights: Float32Array): Fit {
  const pulls = new Float64Array(vectors.length);
  const moved = new Set<Vector>();
  const all = vectors.map((_, index) => index);
  let bias = -1;

  /** Returns whether the example is still near the boundary. */
  function improve(index: number): boolean {
    const vector = vectors[index] as Vector;
    const sign = signs[index] as number;
    const pull = pulls[index] as number;
    const slope = sign * (dot(vector, weights) + bias) - 1 + RIDGE * pull;
    if (pull === 0 && slope >= 0) return slope < FAR;
    // No example's vector is longer than 1.
    const change = Math.max(-pull, -slope / (1 + BIAS_FREEDOM + RIDGE));
    pulls[index] = pull + change;
    addTo(weights, vector, sign * change);
    bias += sign * change * BIAS_FREEDOM;
    moved.add(vector);
    return true;
  }

  let near = all;
  for (let round = 0; round < ROUNDS; round++) near = (round === SECOND_LOOK ? all : near).filter(improve);
  // However many examples a listener has, a text that shares nothing with them must not pass.
  return { bias: Math.min(bias, -1), ...takeWeights(moved, weights) };
}

function takeWeights(vectors: Iterable<Vector>, weights: Float32Array): Pick<Fit, "ids" | "weights"> {
  const ids: number[] = [];
  const kept: number[] = [];
  for (const vector of vectors) {
    for (const id of vector.ids) {
      const weight = weights[id] as number;
      weights[id] = 0;
      if (Math.abs(weight) < NEGLIGIBLE) continue;
      ids.push(id);
      kept.push(weight);
    }
  }
  return { ids: new Int32Array(ids), weights: new Float32Array(kept) };
}
