import { isRecord, type Json, type JsonRecord, own, setOwn } from "../json";

function nested(held: Json | undefined, [key, ...deeper]: string[], value: Json): Json {
  if (key === undefined) return held ?? value;
  if (held !== undefined && !isRecord(held)) return held;
  return { ...held, [key]: nested(own(held, key), deeper, value) };
}

/** Liquid reads `menu.beer` as a part of `menu`, so a value with a dotted name is put there too, unless that is taken. */
export function withDottedNames(values: JsonRecord): JsonRecord {
  const dotted = Object.entries(values).filter(([name]) => name.includes("."));
  if (dotted.length === 0) return values;
  const all = { ...values };
  for (const [name, value] of dotted) {
    const [root = "", ...keys] = name.split(".");
    setOwn(all, root, nested(own(all, root), keys, value));
  }
  return all;
}
