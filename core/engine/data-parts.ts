import { isRecord, type Json } from "../json";
import { excerpt, show } from "../templates/show";
import type { Variable } from "./variables";

const MOST_PARTS = 500;

function* partsOf(name: string, sample: Json): Generator<Variable> {
  if (!isRecord(sample)) {
    yield { name, kind: "builtin", description: `Such as “${excerpt(show(sample))}”`, sample };
    return;
  }
  for (const [key, inner] of Object.entries(sample)) {
    // Other software chooses these names, and they end up in a template.
    if (/^[A-Za-z_][\w-]*$/.test(key)) yield* partsOf(`${name}.${key}`, inner);
    else if (/^[\p{L}\p{N} .:@$/_-]+$/u.test(key)) yield* partsOf(`${name}["${key}"]`, inner);
  }
}

/** The same variables, where `data` has this sample and each of its parts can be picked too. */
export function withDataParts(variables: Variable[], sample: Json | undefined): Variable[] {
  const data = variables.find(({ name, kind }) => name === "data" && kind === "builtin");
  if (!data || sample === undefined) return variables;
  const parts = isRecord(sample) ? [...partsOf("data", sample)].slice(0, MOST_PARTS) : [];
  return [...parts, ...variables.map((variable) => (variable === data ? { ...data, sample } : variable))];
}
