import type { Step } from "../form/field";
import type { Action } from "./action";
import { walkSteps } from "./walk";

/** A new step for a listener that has these. Its result gets a name of its own, so that it hides no other. */
export function blankStep({ id, fields }: Action, steps: readonly Step[] | undefined): Step {
  const usual = fields.as?.fallback;
  const taken = new Set(
    [...walkSteps(steps)].flatMap(({ open }) => open?.action.provides?.(open.values).map(({ name }) => name) ?? []),
  );
  if (typeof usual !== "string" || !taken.has(usual)) return { [id]: {} };
  let number = 2;
  while (taken.has(`${usual}${number}`)) number++;
  return { [id]: { as: `${usual}${number}` } };
}
