import { field } from "../../form/field";
import { defineAction } from "../action";
import { assign, briefPairs } from "./assignments";

export const append = defineAction({
  id: "append",
  label: "Add to a list",
  description: "Put something at the end of a remembered list. It starts empty.",
  group: "memory",
  fields: { values: field.assignments({ label: "Which list, and what to put on it", required: true }) },
  shorthand: "values",
  summary: ({ values }) => `Put ${briefPairs(values, (name, value) => `${value} on ${name}`)}`,
  run: ({ values }, run) =>
    assign(values, run, (value, held, name) => {
      if (value === null) throw new Error(`There is nothing to put on ${name}.`);
      return [...[held() ?? []].flat(), value];
    }),
});
