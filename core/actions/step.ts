import type { z } from "zod";
import type { Step } from "../form/field";
import { listOf, recordOf } from "../form/values";
import { isRecord, type Json, type JsonRecord, jsonSchema } from "../json";
import type { ActionForm } from "./action";
import { ACTIONS } from "./registry";

export const stepsSchema: z.ZodType<Step[]> = listOf(recordOf(jsonSchema));

/** A step with its shorthand spelt out. */
export interface OpenStep {
  action: ActionForm;
  values: JsonRecord;
  onError?: Step[];
}

/** Undefined for a step that names no known action. */
export function openStep(step: Step): OpenStep | undefined {
  const action = ACTIONS.find(({ id }) => Object.hasOwn(step, id));
  if (!action) return undefined;
  const written = step[action.id] as Json;
  const key = action.shorthand;
  const bare = key !== undefined && (!isRecord(written) || action.fields[key]?.control.kind === "pairs");
  const values = { ...(bare ? { [key]: written } : isRecord(written) ? written : {}) } as JsonRecord;
  for (const [name, { schema }] of Object.entries(action.fields)) {
    if (values[name] !== undefined) values[name] = (schema.safeParse(values[name]).data ?? values[name]) as Json;
  }
  return { action, values, onError: step.onError as Step[] | undefined };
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
