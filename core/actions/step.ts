import { z } from "zod";
import type { Step } from "../form/field";
import { listOf, recordOf } from "../form/values";
import { isRecord, type Json, type JsonRecord, jsonSchema, own } from "../json";
import { LIMITS } from "../limits";
import type { Path } from "../problem";
import { didYouMean } from "../spelling";
import type { Action, ActionForm } from "./action";
import { ACTIONS } from "./registry";

const stepSchema = z
  .preprocess((value) => (value === "stop" ? { stop: null } : value), recordOf(jsonSchema))
  .superRefine((step, context) =>
    checkStep(step, [], 1, (path, message) => context.addIssue({ code: "custom", path, message })),
  )
  .meta({ properties: Object.fromEntries(ACTIONS.map(({ id, description }) => [id, { description }])) });

/** Checks each step's keys and the kinds of their values. Whether they make sense is for `compileProgram` to say. */
export const stepsSchema: z.ZodType<Step[]> = listOf(stepSchema);

/** A step with its shorthand spelt out. */
export interface OpenStep<A extends ActionForm = ActionForm> {
  action: A;
  values: JsonRecord;
  onError?: Step[];
}

function actionOf(step: Step): Action | undefined {
  return ACTIONS.find(({ id }) => Object.hasOwn(step, id));
}

/** The field that the step's whole value stands for, if it is written that way. */
function bareField(step: Step, { id, shorthand, fields }: ActionForm): string | undefined {
  const written = step[id];
  if (shorthand === undefined || written === null) return undefined;
  return !isRecord(written) || fields[shorthand]?.control.kind === "pairs" ? shorthand : undefined;
}

function writtenValues(step: Step, action: ActionForm): JsonRecord {
  const written = step[action.id] as Json;
  const bare = bareField(step, action);
  return bare === undefined ? { ...(isRecord(written) ? written : {}) } : { [bare]: written };
}

function stepsIn(written: Json): Step[] {
  return [written ?? []].flat().map((step) => (step === "stop" ? { stop: null } : step)) as Step[];
}

/** Undefined for a step that names no known action. */
export function openStep(step: Step): OpenStep<Action> | undefined {
  const action = isRecord(step) ? actionOf(step) : undefined;
  if (!action) return undefined;
  const values = writtenValues(step, action);
  for (const [name, { schema, control }] of Object.entries(action.fields)) {
    const written = values[name];
    if (written === null) delete values[name];
    else if (written === undefined) continue;
    else
      values[name] =
        control.kind === "steps" ? stepsIn(written) : ((schema.safeParse(written).data ?? written) as Json);
  }
  return { action, values, onError: step.onError === undefined ? undefined : stepsIn(step.onError) };
}

// Only remembers work that was done. Steps are never changed in place.
const opened = new WeakMap<Step, OpenStep<Action>>();

/** As `openStep`, but quick the second time. What it gives is shared, and must not be changed. */
export function readStep(step: Step): Readonly<OpenStep<Action>> | undefined {
  const open = opened.get(step) ?? openStep(step);
  if (open) opened.set(step, open);
  return open;
}

/**
 * Where a field, or the item or pair of it that is `at`, lies within a step as that is written: `["reply"]` or
 * `["reply", "text", 1]`. `onError` counts as a field.
 */
export function pathOfField(step: Step, name: string, at?: string | number): Path {
  const action = actionOf(step);
  if (!action) return [];
  const path = name === "onError" ? [name] : bareField(step, action) === name ? [action.id] : [action.id, name];
  const written = name === "onError" ? step.onError : writtenValues(step, action)[name];
  return at === undefined || (typeof at === "number" && !Array.isArray(written)) ? path : [...path, at];
}

/** The shortest way to write a step. */
export function closeStep({ action, values, onError }: OpenStep): Step {
  const entries = Object.entries(values).map(([name, value]): [string, Json] => [
    name,
    action.fields[name]?.control.kind === "templates" && Array.isArray(value) && value.length === 1
      ? (value[0] as Json)
      : value,
  ]);
  const [first] = entries;
  const written =
    first && entries.length === 1 && first[0] === action.shorthand ? first[1] : Object.fromEntries(entries);
  return onError ? { [action.id]: written, onError } : { [action.id]: written };
}

type Report = (path: Path, message: string) => void;

const KINDS: Readonly<Record<string, string>> = {
  texts: "text or a list of texts",
  templates: "text or a list of texts",
  pairs: "names with a value each",
  number: "a number",
  switch: "true or false",
};

/** YAML reads `reply: {{ who }}` as a record within a record. */
function hasBareBraces(value: unknown): boolean {
  return [value].flat().some((item) => isRecord(item) && Object.keys(item).some((key) => key.startsWith("{")));
}

function checkStep(step: unknown, path: Path, depth: number, report: Report): void {
  if (depth > LIMITS.nesting) report(path, `Actions can be nested at most ${LIMITS.nesting} deep.`);
  else if (isRecord(step)) checkKeys(step as Step, path, depth, report);
  else report(path, "Expected an action, such as “reply: Hello”.");
}

function checkKeys(step: Step, path: Path, depth: number, report: Report): void {
  const action = actionOf(step);
  for (const key of Object.keys(step)) {
    if (key === action?.id || key === "onError") continue;
    if (!action)
      report(
        [...path, key],
        `There is no action called “${key}”.${didYouMean(
          key,
          ACTIONS.map(({ id }) => id),
        )}`,
      );
    else if (Object.hasOwn(action.fields, key))
      report([...path, key], `“${key}” belongs inside “${action.id}”: indent it.`);
    else
      report([...path, key], `A step holds one action, and this one has “${action.id}”. Start “${key}” with a dash.`);
  }
  if (action) checkFields(step, action, path, depth, report);
  else if (Object.keys(step).every((key) => key === "onError")) report(path, "This step names no action.");
}

function checkFields(step: Step, action: Action, path: Path, depth: number, report: Report): void {
  const names = Object.keys(action.fields);
  const whole = step[action.id];
  if (names.length > 0 && !action.shorthand && whole !== null && !isRecord(whole)) {
    report([...path, action.id], `“${action.id}” needs its parts by name: ${names.join(", ")}.`);
  }
  const nested = (name: string, written: Json): void => {
    for (const [index, inner] of stepsIn(written).entries()) {
      checkStep(inner, [...path, ...pathOfField(step, name, index)], depth + 1, report);
    }
  };
  for (const [name, written] of Object.entries(writtenValues(step, action))) {
    const field = own(action.fields, name);
    const at = [...path, ...pathOfField(step, name)];
    const values = field?.control.kind === "pairs" && isRecord(written) ? Object.values(written) : written;
    if (name.startsWith("{") || hasBareBraces(values)) {
      report(field ? at : [...path, action.id], "Put quotation marks around a text that starts with “{{”.");
    } else if (!field) report(at, `“${action.id}” has no part called “${name}”.${didYouMean(name, names)}`);
    else if (field.control.kind === "steps") nested(name, written);
    else if (written !== null && !field.schema.safeParse(written).success) {
      const { control } = field;
      const kind =
        control.kind === "choice" ? `one of ${Object.keys(control.options).join(", ")}` : KINDS[control.kind];
      report(at, `“${name}” of “${action.id}” must be ${kind ?? "text"}.`);
    }
  }
  nested("onError", step.onError ?? null);
}
