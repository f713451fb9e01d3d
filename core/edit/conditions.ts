import type { Listener } from "../bot/schema";
import { ANY, conditionsOf } from "../contexts/conditions";

/** Sets the contexts that a listener needs or must not have. What is the default anyway is left out of the file. */
export function setConditions(listener: Listener, side: "in" | "notIn", names: readonly string[]): void {
  const usual = conditionsOf({ ...listener, in: undefined, notIn: undefined })[side];
  if (names.length === usual.length && names.every((name, i) => name === usual[i])) delete listener[side];
  else listener[side] = side === "in" && names.length === 0 ? [ANY] : [...names];
}
