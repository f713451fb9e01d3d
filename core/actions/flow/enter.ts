import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";

export const enter = defineAction({
  id: "enter",
  label: "Enter a context",
  description: "Put this person, channel or bot in a context, which other listeners can need or avoid.",
  group: "flow",
  fields: {
    context: field.pick("enterable", { label: "Context", required: true }),
    lasts: field.duration({ label: "For", help: "Left empty, it lasts as long as the context says.", rare: true }),
  },
  shorthand: "context",
  summary: ({ context, lasts }) => `Enter ${brief(context)}${lasts ? ` for ${lasts}` : ""}`,
  run({ context, lasts }, run) {
    run.state.enter(run.bot, context, run.scene, lasts);
    run.note("did", `Entered the context ${context}.`);
  },
});
