import { z } from "zod";
import type { ActionForm } from "../actions/action";
import { ACTIONS } from "../actions/registry";
import { stepsSchema } from "../actions/step";
import { shapeOf } from "../form/field";
import type { Path } from "../problem";
import { botSchema } from "./schema";

/** What may stand at one place of a bot file. A place that takes any JSON has none of these. */
export interface Shape {
  scalar?: "text" | "number" | "switch";
  choices?: readonly string[];
  items?: Shape;
  /** Fixed keys, in the order in which they are written. */
  keys?: Map<string, Shape>;
  /** What stands under names that people choose. */
  values?: Shape;
  /** The kinds of a place such as an account, whose keys depend on its kind. */
  variants?: Shape[];
  /** A list of actions. */
  steps?: boolean;
  /** What each key is for, and those that cannot be left out. */
  help?: Map<string, string | undefined>;
  required?: string[];
  /** Whether something else, such as a bare text, may stand for these keys. */
  accepts?(value: unknown): boolean;
}

export const ANY: Shape = {};

/** The schema's outline with the actions filled in, for spelling, key order and advice. */
export function botShape(): Shape {
  const step: Shape = {};
  const steps: Shape = { items: step, steps: true };
  step.keys = new Map([
    ...ACTIONS.map((action) => [action.id, actionShape(action, steps)] as const),
    ["onError", steps],
  ]);
  step.help = new Map(ACTIONS.map(({ id, description }) => [id, description]));
  step.help.set("onError", "What to do if the action fails.");
  step.accepts = (value) => stepsSchema.safeParse([value]).success;
  return shapeOfSchema(botSchema, steps);
}

function actionShape({ fields, shorthand }: ActionForm, steps: Shape): Shape {
  const keys = new Map(
    Object.entries(fields).map(([key, { control, schema }]) => [
      key,
      control.kind === "steps" ? steps : shapeOfSchema(schema, steps),
    ]),
  );
  const bare = shorthand === undefined ? undefined : keys.get(shorthand);
  const help = new Map(Object.entries(shapeOf(fields)).map(([key, { description }]) => [key, description]));
  return bare?.values ? bare : { ...bare, keys, help };
}

function shapeOfSchema(schema: z.core.$ZodType, steps: Shape): Shape {
  if (schema === stepsSchema) return steps;
  const inner = (child: z.core.$ZodType) => shapeOfSchema(child, steps);
  const { def } = (schema as z.core.$ZodTypes)._zod;
  switch (def.type) {
    case "optional":
    case "nullable":
      return inner(def.innerType);
    case "pipe": {
      const shape = inner(def.out._zod.def.type === "transform" ? def.in : def.out);
      return shape.keys ? { ...shape, accepts: (value) => z.safeParse(schema, value).success } : shape;
    }
    case "string":
      return { scalar: "text" };
    case "number":
      return { scalar: "number" };
    case "boolean":
      return { scalar: "switch" };
    case "enum":
      return { scalar: "text", choices: Object.values(def.entries).map(String) };
    case "literal":
      return typeof def.values[0] === "string" ? { scalar: "text", choices: def.values.map(String) } : ANY;
    case "array":
      return { items: inner(def.element) };
    case "record":
      return { values: inner(def.valueType) };
    case "object": {
      const entries = Object.entries(def.shape);
      return {
        keys: new Map(entries.map(([key, child]) => [key, inner(child)])),
        help: new Map(entries.map(([key, child]) => [key, z.globalRegistry.get(child)?.description])),
        required: entries.filter(([, child]) => child._zod.def.type !== "optional").map(([key]) => key),
      };
    }
    case "union":
      return either(def.options.map(inner));
    default:
      return ANY;
  }
}

function either(options: Shape[]): Shape {
  const variants = options.filter((option) => option.keys);
  const shape: Shape = Object.assign({}, ...options);
  if (shape.choices) shape.choices = [...new Set(options.flatMap((option) => option.choices ?? []))];
  if (variants.length < 2) return shape;
  const names = new Set(variants.flatMap((variant) => [...(variant.keys?.keys() ?? [])]));
  const shapesOf = (name: string) => variants.flatMap((variant) => variant.keys?.get(name) ?? []);
  return { ...shape, variants, keys: new Map([...names].map((name) => [name, either(shapesOf(name))])) };
}

/** The shape of a set of keys at this place, which may stand alone for a list of them. */
export function recordShape(shape: Shape): Shape {
  return shape.keys || shape.values ? shape : (shape.items ?? shape);
}

export function childShape(shape: Shape, key: string | number): Shape {
  if (typeof key === "string") {
    const { keys, values } = recordShape(shape);
    return keys?.get(key) ?? values ?? ANY;
  }
  // A list in place of a set of keys stands for the list among them, as an entity's phrases do.
  return shape.items ?? [...(shape.keys?.values() ?? [])].find((child) => child.items)?.items ?? ANY;
}

export function shapeAt(shape: Shape, path: Path): Shape {
  return path.reduce(childShape, shape);
}

/** The fixed keys of the kind that `record` comes closest to. */
export function keysFor(shape: Shape, record: Record<string, unknown>): string[] {
  const { keys, variants } = recordShape(shape);
  const score = (variant: Shape) =>
    Object.entries(record).reduce((sum, [key, value]) => {
      const child = variant.keys?.get(key);
      return sum + (!child ? 0 : child.choices?.length === 1 && child.choices[0] === value ? 100 : 1);
    }, 0);
  const best = variants?.reduce((a, b) => (score(b) > score(a) ? b : a));
  return [...((best?.keys ?? keys)?.keys() ?? [])];
}
