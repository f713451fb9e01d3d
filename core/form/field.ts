import { z } from "zod";
import type { Json } from "../json";
import { jsonSchema } from "../json";
import { listOf, numberSchema, recordOf, switchSchema, textSchema } from "./values";

/** What a `pick` field offers: the names of these things in the bot. */
export type Pickable = "account" | "context" | "enterable" | "entity" | "listener" | "notifier" | "secret";

/** One step under `do`: one key that names the action, and perhaps `onError` beside it. */
export type Step = { [key: string]: Json };

/** How the window shows a field. */
export type Control =
  | { kind: "text" }
  | { kind: "texts" }
  | { kind: "template"; multiline?: boolean }
  | { kind: "templates"; add: string }
  /** A Liquid condition without braces, such as `n > 3 and sure`. */
  | { kind: "condition" }
  /** A Liquid expression without braces, such as `reply.items`. */
  | { kind: "expression" }
  /** `ACCOUNT/ADDRESS`, as a template. */
  | { kind: "target" }
  /** A name for a result, which later actions can use. */
  | { kind: "name" }
  /** A stored variable such as `user.pints` or `bot.karma[nick]`. */
  | { kind: "variable" }
  /** Names with a template or a constant each. */
  | { kind: "pairs"; keys: "text" | "variable" }
  | { kind: "script" }
  | { kind: "number"; min?: number; max?: number }
  | { kind: "switch" }
  | { kind: "duration" }
  | { kind: "choice"; options: Readonly<Record<string, string>> }
  | { kind: "pick"; from: Pickable }
  | { kind: "steps" };

export interface Labels {
  label: string;
  /** One sentence under the field. */
  help?: string;
  placeholder?: string;
  /** Folded away until it is used. */
  rare?: boolean;
  /** What applies while the field is left out. It is shown, never written to the file. */
  fallback?: Json;
  /** Leaving it empty is a problem with the bot, though not a reason to refuse the file. */
  required?: boolean;
}

/** One key of the bot file: its schema and its form, from one declaration. */
export interface Field<T = unknown> extends Labels {
  control: Control;
  schema: z.ZodType<T>;
}

export type Fields = Readonly<Record<string, Field>>;

/** What a set of fields holds. Any may be missing, since a half-filled form is saved too. */
export type Values<F extends Fields> = { -readonly [K in keyof F]?: F[K] extends Field<infer T> ? T : never };

function kind<T>(control: Control, schema: z.ZodType<T>) {
  return <const L extends Labels>(labels: L): Field<T> & L => ({ ...labels, control, schema });
}

const texts = listOf(textSchema);

export const field = {
  text: kind({ kind: "text" }, textSchema),
  texts: kind({ kind: "texts" }, texts),
  template: kind({ kind: "template" }, textSchema),
  longTemplate: kind({ kind: "template", multiline: true }, textSchema),
  templates: <const L extends Labels>(add: string, labels: L) => kind({ kind: "templates", add }, texts)(labels),
  condition: kind({ kind: "condition" }, textSchema),
  expression: kind({ kind: "expression" }, textSchema),
  target: kind({ kind: "target" }, textSchema),
  name: kind({ kind: "name" }, textSchema),
  variable: kind({ kind: "variable" }, textSchema),
  pairs: kind({ kind: "pairs", keys: "text" }, recordOf(jsonSchema)),
  assignments: kind({ kind: "pairs", keys: "variable" }, recordOf(jsonSchema)),
  script: kind({ kind: "script" }, textSchema),
  number: <const L extends Labels>(range: { min?: number; max?: number }, labels: L) =>
    kind({ kind: "number", ...range }, numberSchema)(labels),
  switch: kind({ kind: "switch" }, switchSchema),
  duration: kind({ kind: "duration" }, textSchema),
  choice: <K extends string, const L extends Labels>(options: Record<K, string>, labels: L) =>
    kind<K>({ kind: "choice", options }, z.enum(Object.keys(options) as [K, ...K[]]))(labels),
  pick: <const L extends Labels>(from: Pickable, labels: L) => kind({ kind: "pick", from }, textSchema)(labels),
  /** Only the outline is checked here: core/actions/step.ts knows the actions. */
  steps: kind<Step[]>({ kind: "steps" }, listOf(recordOf(jsonSchema))),
};

type Shape<F extends Fields> = { [K in keyof F]: z.ZodOptional<z.ZodType<F[K] extends Field<infer T> ? T : never>> };

/** The fields as keys of a zod object, each optional and described for the JSON Schema. */
export function shapeOf<F extends Fields>(fields: F): Shape<F> {
  const entries = Object.entries(fields).map(([key, { schema, label, help }]) => [
    key,
    schema.optional().describe(help ? `${label}. ${help}` : label),
  ]);
  return Object.fromEntries(entries);
}

export function isEmpty(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  if (Array.isArray(value)) return value.every(isEmpty);
  return value === undefined || (typeof value === "object" && value !== null && Object.keys(value).length === 0);
}
