import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";

export const leave = defineAction({
  id: "leave",
  label: "Leave a context",
  description: "Take this person, channel or bot out of a context that was entered.",
  group: "flow",
  fields: { context: field.pick("enterable", { label: "Context", required: true }) },
  shorthand: "context",
  summary: ({ context }) => `Leave ${brief(context)}`,
  run({ context }, run) {
    run.state.leave(run.bot, context, run.scene);
    run.note("did", `Left the context ${context}.`);
  },
});
