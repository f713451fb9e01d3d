import { closeStep, type OpenStep, openStep } from "../actions/step";
import type { Step } from "../form/field";
import type { Path } from "../problem";

/**
 * A step among nested steps, however they are abbreviated in the file: `[1, "then", 0]` is the first step under
 * `then` of the second. Without its last number it is the address of a list.
 */
export type StepAddress = Path;

/** The steps in one of a step's fields, or under its `onError`. */
export function stepsIn(open: OpenStep, field: string): Step[] {
  return (field === "onError" ? open.onError : (open.values[field] as Step[] | undefined)) ?? [];
}

/** A step with one field changed. `undefined` leaves the field out, and the fields keep the order of the form. */
export function withField(open: OpenStep, field: string, value: OpenStep["values"][string] | undefined): Step {
  if (field === "onError") return closeStep({ ...open, onError: value as Step[] | undefined });
  const entries = Object.keys(open.action.fields).flatMap((key) => {
    const held = key === field ? value : open.values[key];
    return held === undefined ? [] : [[key, held] as const];
  });
  return closeStep({ ...open, values: Object.fromEntries(entries) });
}

/** A copy of `steps` with the list at an address changed. */
function changeList(steps: Step[], [index, field, ...rest]: StepAddress, change: (list: Step[]) => Step[]): Step[] {
  if (index === undefined) return change(steps);
  return steps.map((step, i) => {
    const open = i === index ? openStep(step) : undefined;
    if (!open) return step;
    const list = changeList(stepsIn(open, String(field)), rest, change);
    return withField(open, String(field), list.length > 0 ? list : undefined);
  });
}

export function spliceSteps(steps: Step[], at: StepAddress, remove: number, ...insert: Step[]): Step[] {
  const index = Number(at.at(-1));
  return changeList(steps, at.slice(0, -1), (list) => [
    ...list.slice(0, index),
    ...insert,
    ...list.slice(index + remove),
  ]);
}

function stepAt(steps: Step[], [index, field, ...rest]: StepAddress): Step | undefined {
  const step = steps[Number(index)];
  const open = step && field !== undefined && openStep(step);
  return open ? stepAt(stepsIn(open, String(field)), rest) : step;
}

/** Whether `inner` is somewhere within the step at `outer`. */
export function isWithin(inner: StepAddress, outer: StepAddress): boolean {
  return inner.length > outer.length && outer.every((key, i) => inner[i] === key);
}

/** Moves a step into the gap that now lies before `to`, and says where it ends up. It cannot move into itself. */
export function moveStep(steps: Step[], from: StepAddress, to: StepAddress): { steps: Step[]; at: StepAddress } {
  const step = stepAt(steps, from);
  if (!step || isWithin(to, from)) return { steps, at: from };
  const depth = from.length - 1;
  const shifts = isWithin(to, from.slice(0, -1)) && Number(to[depth]) > Number(from[depth]);
  const at = to.map((key, i) => (shifts && i === depth ? Number(key) - 1 : key));
  return { steps: spliceSteps(spliceSteps(steps, from, 1), at, 0, step), at };
}
