import { ACTIONS } from "../actions/registry";
import type { JsonRecord } from "../json";
import { FORMAT } from "./schema";
import { botShape, type Shape, shapeAt } from "./shape";

const SCALARS: Readonly<Record<NonNullable<Shape["scalar"]>, JsonRecord>> = {
  text: { type: ["string", "number", "boolean", "null"] },
  number: { type: "number" },
  switch: { anyOf: [{ type: "boolean" }, { enum: ["yes", "no", "on", "off"] }] },
};

/** assets/bot.schema.json. Like `readBot`, it takes a number for a text and a single value for a list. */
export function botJsonSchema(): JsonRecord {
  const shape = botShape();
  const { properties, ...root } = keysSchema(shape);
  const steps = shapeAt(shape, ["listeners", 0, "do"]);
  const step = steps.items ?? {};
  const bare = ACTIONS.map(({ id }) => id).filter((id) => step.accepts?.(id));
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Earshot bot",
    ...root,
    properties: { $schema: { type: "string" }, ...(properties as JsonRecord), format: { const: FORMAT } },
    definitions: {
      steps: anyOf(listSchemas({ $ref: "#/definitions/step" })),
      step: anyOf([keysSchema(step), { enum: bare }]),
    },
  };
}

function anyOf(options: JsonRecord[]): JsonRecord {
  const distinct = [...new Map(options.map((option) => [JSON.stringify(option), option])).values()];
  return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? {});
}

function listSchemas(item: JsonRecord): JsonRecord[] {
  return [{ type: ["array", "null"], items: item }, item];
}

function schemaOf(shape: Shape): JsonRecord {
  const { scalar, choices, items, keys, values, variants, accepts } = shape;
  if (shape.steps) return { $ref: "#/definitions/steps" };
  if (variants) return anyOf(variants.map(schemaOf));
  const options: JsonRecord[] = [];
  if (scalar) options.push(choices ? { enum: [...choices] } : SCALARS[scalar]);
  if (items) options.push(...listSchemas(schemaOf(items)));
  if (values) options.push({ type: ["object", "null"], additionalProperties: schemaOf(values) });
  if (keys) options.push(keysSchema(shape));
  if (accepts?.("text")) options.push(SCALARS.text);
  if (accepts?.([])) options.push({ type: "array", items: schemaOf(shapeAt(shape, [0])) });
  // An action may be written with nothing after its name.
  if (keys && !shape.required && !scalar && !items) options.push({ type: ["null", "boolean"] });
  return anyOf(options);
}

function keysSchema({ keys = new Map(), help, required = [] }: Shape): JsonRecord {
  const properties = [...keys].map(([key, child]) => {
    const description = help?.get(key);
    return [key, { ...(description ? { description } : {}), ...schemaOf(child) }];
  });
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    ...(required.length > 0 ? { required } : {}),
    additionalProperties: false,
  };
}
