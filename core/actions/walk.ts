import type { Step } from "../form/field";
import type { Path } from "../problem";
import type { Action, Provided } from "./action";
import { type OpenStep, pathOfField, readStep } from "./step";

/** A step and where it is. `open` is undefined if it names no known action. */
export interface Visit {
  step: Step;
  path: Path;
  open?: Readonly<OpenStep<Action>>;
}

const ERROR: Provided = { name: "error", description: "Why the action failed", sample: "The server did not answer." };

/** The lists of steps within a step, by field, and `onError` last. */
function branchesOf({ action, values, onError }: Readonly<OpenStep<Action>>): Array<[field: string, steps: Step[]]> {
  const fields = Object.keys(action.fields).filter((name) => action.fields[name]?.control.kind === "steps");
  return [
    ...fields.map((name): [string, Step[]] => [name, (values[name] as Step[]) ?? []]),
    ["onError", onError ?? []],
  ];
}

function* walk(steps: readonly Step[], pathOf: (index: number) => Path): Generator<Visit> {
  for (const [index, step] of steps.entries()) {
    const visit = { step, path: pathOf(index), open: readStep(step) };
    yield visit;
    for (const [field, inner] of visit.open ? branchesOf(visit.open) : []) {
      if (inner.length > 0) yield* walk(inner, (at) => [...visit.path, ...pathOfField(step, field, at)]);
    }
  }
}

/** Every step, nested ones too, in reading order. Paths go on from `base`, as in `["do", 1, "if", "then", 0]`. */
export function walkSteps(steps: readonly Step[] | undefined, base: Path = ["do"]): Generator<Visit> {
  return walk(steps ?? [], (index) => [...base, index]);
}

function providedBy({ action, values }: Readonly<OpenStep<Action>>, within?: string): Provided[] {
  return action.provides?.(values).filter((provided) => provided.within === within) ?? [];
}

/** What the steps after this one may find: its own results, and those of whichever of its branches ran. */
function leftBy(step: Step): Provided[] {
  const open = readStep(step);
  if (!open) return [];
  const joined = branchesOf(open).filter(([field]) => field !== "onError" && !open.action.detached?.includes(field));
  return [...providedBy(open), ...joined.flatMap(([, steps]) => steps.flatMap(leftBy))];
}

/** The results that the step at `path` (`[1, "if", "then", 0]`) can use, earliest first. It need not exist yet. */
export function providedAt(steps: readonly Step[], [index, ...rest]: Path): Provided[] {
  const place = typeof index === "number" ? index : steps.length;
  const before = steps.slice(0, place).flatMap(leftBy);
  const step = steps[place];
  const open = step && readStep(step);
  if (!open) return before;
  const [name, inner] = rest[0] === "onError" ? ["onError", rest.slice(1)] : [rest[1], rest.slice(2)];
  const branch = branchesOf(open).find(([field]) => field === name);
  if (!branch) return before;
  // A lone step may be written without its list.
  const innerPath = typeof inner[0] === "number" ? inner : [0, ...inner];
  return [
    ...before,
    ...(name === "onError" ? [ERROR] : providedBy(open, branch[0])),
    ...providedAt(branch[1], innerPath),
  ];
}
