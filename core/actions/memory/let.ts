import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { typedValue } from "./assignments";

export const letValue = defineAction({
  id: "let",
  label: "Name a value",
  description: "Work something out once for the actions below, without remembering it.",
  group: "memory",
  fields: {
    value: field.template({ label: "Value", required: true }),
    as: field.name({ label: "Call it", required: true }),
  },
  summary: ({ value, as }) => `Let ${brief(as)} be ${brief(value)}`,
  provides: ({ as, value }) => (as ? [{ name: as, description: `Stands for ${brief(value)}` }] : []),
  run: ({ value, as }, run) => run.define(as, typedValue(value, run)),
});
