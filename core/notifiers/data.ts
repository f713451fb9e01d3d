import type { Json } from "../json";
import { LIMITS } from "../limits";

/** JSON from other software. Throws in plain words. */
export function readJson(text: string): Json {
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch {
    throw new Error("It is not valid JSON.");
  }
  checkValue(value, 0);
  return value;
}

function checkValue(value: Json, depth: number): void {
  if (typeof value === "number" && !Number.isFinite(value)) throw new Error("It holds a number that is too large.");
  if (typeof value !== "object" || value === null) return;
  if (depth >= LIMITS.nesting) throw new Error(`It is nested deeper than the limit of ${LIMITS.nesting} levels.`);
  for (const inner of Object.values(value)) checkValue(inner, depth + 1);
}

/** A notifier's data as somebody typed it: JSON if it is that, and otherwise the text itself. */
export function readData(text = ""): Json {
  const trimmed = text.trim();
  if (trimmed === "") return null;
  try {
    const value = readJson(trimmed);
    // Version 1.10 and an id of twenty digits would be changed by becoming numbers.
    return typeof value === "number" && String(value) !== trimmed ? trimmed : value;
  } catch {
    return trimmed;
  }
}
