import { field } from "../../form/field";
import { defineAction } from "../action";
import { assign, briefPairs } from "./assignments";

export const set = defineAction({
  id: "set",
  label: "Remember",
  description: "Keep a value for this person, this channel, this network or the whole bot.",
  group: "memory",
  fields: { values: field.assignments({ label: "What to remember", required: true }) },
  shorthand: "values",
  summary: ({ values }) => `Remember ${briefPairs(values, (name, value) => `${name} as ${value}`)}`,
  run: ({ values }, run) => assign(values, run, (value) => value),
});
