import { field } from "../../form/field";
import type { Json } from "../../json";
import { excerpt, show } from "../../templates/show";
import { defineAction } from "../action";
import { assign, briefPairs } from "./assignments";

function numberOf(value: Json): number {
  const number = typeof value === "number" || (typeof value === "string" && value.trim()) ? Number(value) : Number.NaN;
  if (!Number.isFinite(number)) throw new Error(`“${excerpt(show(value))}” is not a number, so it cannot be added up.`);
  return number;
}

export const add = defineAction({
  id: "add",
  label: "Add to a number",
  description: "Count a remembered number up, or down with a minus. It starts at 0.",
  group: "memory",
  fields: { values: field.assignments({ label: "What to add to, and how much", required: true }) },
  shorthand: "values",
  summary: ({ values }) => `Add ${briefPairs(values, (name, value) => `${value} to ${name}`)}`,
  run: ({ values }, run) =>
    assign(values, run, (value, held) => {
      const sum = numberOf(numberOf(held() ?? 0) + numberOf(value));
      // So that 0.1 and 0.2 make 0.3.
      return Number.isInteger(sum) ? sum : Number(sum.toPrecision(15));
    }),
});
