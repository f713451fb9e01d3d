import { field } from "../../form/field";
import { evaluate } from "../../templates/render";
import { defineAction } from "../action";
import { brief } from "../summary";

export const ifElse = defineAction({
  id: "if",
  label: "If … otherwise",
  description: "Do one thing when a condition holds, and another when it does not.",
  group: "flow",
  fields: {
    test: field.condition({ label: "If", placeholder: "n > 3", required: true }),
    // biome-ignore lint/suspicious/noThenProperty: the bot file's own word, and never a function
    then: field.steps({ label: "Then" }),
    else: field.steps({ label: "Otherwise" }),
  },
  summary: ({ test }) => `If ${brief(test)}`,
  run(values, run) {
    // As in Liquid, only false and nothing at all fail the test: 0 and an empty text pass it.
    const holds = (evaluate(values.test, run.scope) ?? false) !== false;
    return { kind: "steps", steps: (holds ? values.then : values.else) ?? [] };
  },
});
