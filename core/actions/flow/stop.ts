import { defineAction } from "../action";

export const stop = defineAction({
  id: "stop",
  label: "Stop",
  description: "Skip the rest of this listener's actions.",
  group: "flow",
  fields: {},
  summary: () => "Stop here",
  run: () => ({ kind: "stop" }),
});
