import { field } from "../../form/field";
import { isRecord, type Json } from "../../json";
import { evaluate } from "../../templates/render";
import { defineAction } from "../action";
import { brief } from "../summary";

const MOST_ITEMS = 1000;

function itemsOf(value: Json): Json[] {
  if (Array.isArray(value)) return value;
  if (typeof value === "string") return value.split(/[\r\n]+/).filter((line) => line.trim());
  if (isRecord(value)) return Object.entries(value).map(([key, item]) => ({ key, value: item }));
  return value === null ? [] : [value];
}

export const each = defineAction({
  id: "each",
  label: "For each",
  description: "Do the same for every item of a list, or every line of a text.",
  group: "flow",
  fields: {
    of: field.expression({ label: "For each in", placeholder: "items", required: true }),
    as: field.name({ label: "Call each one", fallback: "it" }),
    limit: field.number({ min: 1, max: MOST_ITEMS }, { label: "Only the first", rare: true }),
    do: field.steps({ label: "Do" }),
  },
  summary: ({ of, as }) => `For each ${as ? `${as} ` : ""}in ${brief(of)}`,
  provides: ({ of, as }) => [{ name: as || "it", description: `One item of ${brief(of)}`, within: "do" }],
  run(values, run) {
    const items = itemsOf(evaluate(values.of, run.scope)).slice(0, values.limit);
    if (items.length > MOST_ITEMS) {
      throw new Error(`The list has ${items.length} items, past the limit of ${MOST_ITEMS.toLocaleString("en")}.`);
    }
    return { kind: "loop", steps: values.do ?? [], name: values.as || "it", items };
  },
});
