import fc from "fast-check";
import { ACTIONS } from "../../actions/registry";
import { closeStep } from "../../actions/step";
import type { JsonRecord } from "../../json";
import { type Bot, botSchema, FORMAT } from "../schema";
import { botShape, type Shape } from "../shape";

// biome-ignore format: a list of words
const AWKWARD = [
  "007", "1.10", "42", "-1", "1e3", "0x1F", ".inf", "no", "True", "null", "~", "2026-04-20", "12:30", "<<", "__proto__",
  "constructor", "$schema", "{{ who }}", "[on]", "#general", "a: b", "- ", "? ", "---", "...", "!", "&", "*", "|", ">", "%",
  "@me", "`", "'", '"', "\\", ",", ":", "#", " ", "  ", "\t", "\n", "\n\n", "\r\n", "\0", "\x1a", "\x7f", "\x85", "\u00a0",
  "\u2028", "\uFEFF", "\uD83C", "🍺", "é", "hello", "two words", "format: 2", "x".repeat(400),
];

/** Texts made of what YAML is known to misread. */
export const awkwardText = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 4 }).map((parts) => parts.join(""));

function recordFrom(values: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> {
  // The schema takes a name that starts with a brace for a template without quotes.
  const name = awkwardText.filter((text) => !text.startsWith("{"));
  return fc.array(fc.tuple(name, values), { maxLength: 3 }).map(Object.fromEntries);
}

function anyJson(depth: number): fc.Arbitrary<unknown> {
  const scalar = fc.oneof(awkwardText, fc.constantFrom(null, true, false, 0, -7, 1.5, 1e21, 1e-7));
  return depth === 0
    ? scalar
    : fc.oneof(scalar, fc.array(anyJson(depth - 1), { maxLength: 3 }), recordFrom(anyJson(depth - 1)));
}

function someKeys(keys: Map<string, Shape> | undefined, depth: number, required: string[]): fc.Arbitrary<unknown> {
  const entries = [...(keys ?? [])].map(([key, shape]) => {
    const entry = fc
      .constant(0)
      .chain(() => arbitraryOf(shape, depth))
      .map((value) => [[key, value]]);
    return required.includes(key) ? entry : fc.oneof(entry, fc.constant([]));
  });
  return fc.tuple(...entries).map((parts) => Object.fromEntries(parts.flat()));
}

function arbitraryStep(shape: Shape, depth: number): fc.Arbitrary<unknown> {
  return fc.constantFrom(...ACTIONS).chain((action) => {
    const { keys, values } = shape.keys?.get(action.id) ?? {};
    const filled = values
      ? recordFrom(anyJson(1)).map((pairs) => ({ [action.shorthand ?? ""]: pairs }))
      : someKeys(keys, depth, []);
    return filled.map((chosen) => closeStep({ action, values: chosen as JsonRecord }));
  });
}

function arbitraryOf(shape: Shape, depth: number): fc.Arbitrary<unknown> {
  const { choices, keys, items, values, variants, scalar } = shape;
  if (choices) return fc.constantFrom(...choices);
  if (variants) return fc.oneof(...variants.map((variant) => arbitraryOf(variant, depth)));
  if (shape.steps && items) return fc.array(arbitraryStep(items, depth + 1), { maxLength: depth < 2 ? 3 : 0 });
  // A source has the keys of one kind only.
  if (keys?.has("feed")) return fc.record({ feed: awkwardText, every: awkwardText }, { noNullPrototype: true });
  const required = ["protocol", "id", "name", "listeners", "phrases", "say", "turns", "lasts"];
  if (keys) return scalar ? fc.oneof(awkwardText, someKeys(keys, depth, required)) : someKeys(keys, depth, required);
  if (items) return fc.array(arbitraryOf(items, depth), { maxLength: 3 });
  if (values) return recordFrom(arbitraryOf(values, depth));
  if (scalar === "number") return fc.constantFrom(0, 1, -3, 2.5, 6697, 1e21);
  return scalar === "switch" ? fc.boolean() : scalar === "text" ? awkwardText : anyJson(2);
}

/** For tests: bots that use every key of the schema and every action. */
export function arbitraryBot(): fc.Arbitrary<Bot> {
  return arbitraryOf(botShape(), 0).map((data) => botSchema.parse({ ...(data as object), format: FORMAT }));
}
