import { field } from "../form/field";
import { firstFew, type Trigger } from "./trigger";

const fields = {
  notifier: field.texts({ label: "Notifier names", help: "What other software calls it by.", placeholder: "deploy" }),
};

export const notifier: Trigger<typeof fields> = {
  id: "notifier",
  label: "It is called by name",
  description: "A webhook, a queue, other software or another listener calls it, with data.",
  fields,
  items: (listener) => listener.notifier ?? [],
  summary: (listener) => `Called as ${firstFew(listener.notifier)}`,
  compile: (name) => ({
    pattern: {
      stage: "signal",
      key: `notifier ${name}`,
      fires: (stimulus) => stimulus.kind === "notifier" && stimulus.name === name,
    },
  }),
};
