import { field, isEmpty } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";

export const notify = defineAction({
  id: "notify",
  label: "Call a notifier",
  description: "Run the listener that waits for a notifier, so that several listeners can share its actions.",
  group: "flow",
  fields: {
    name: field.pick("notifier", { label: "Notifier", required: true }),
    data: field.template({ label: "Data", help: "The other listener gets this as “data”." }),
    with: field.pairs({ label: "Data with names", help: "The other listener gets each as “data.NAME”.", rare: true }),
  },
  shorthand: "name",
  summary: ({ name }) => `Call the notifier ${brief(name)}`,
  check: (values) =>
    isEmpty(values.data) || isEmpty(values.with)
      ? []
      : [{ severity: "error", field: "with", message: "Give either data or data with names, not both." }],
  run: (values, run) => run.notify(values.name, run.value((isEmpty(values.with) ? values.data : values.with) ?? null)),
});
