import { field } from "../../form/field";
import { resolveReference } from "../../memory/reference";
import { forgetVariable, readVariable, setVariable } from "../../memory/variables";
import { show } from "../../templates/show";
import { defineAction } from "../action";
import { brief } from "../summary";

export const forget = defineAction({
  id: "forget",
  label: "Forget",
  description: "Drop something that was remembered, or take one item off a list.",
  group: "memory",
  fields: {
    variable: field.variable({ label: "What to forget", required: true }),
    item: field.template({ label: "Only this item of the list", rare: true }),
  },
  shorthand: "variable",
  summary: ({ variable, item }) => (item ? `Take ${brief(item)} off ${brief(variable)}` : `Forget ${brief(variable)}`),
  run({ variable, item }, run) {
    const { store } = run.ports;
    const [owner, path] = resolveReference(variable, run.scene, run.scope);
    if (!item) return forgetVariable(store, owner, path);
    const unwanted = run.text(item).toLowerCase();
    const kept = [readVariable(store, owner, path) ?? []]
      .flat()
      .filter((each) => show(each).toLowerCase() !== unwanted);
    return setVariable(store, owner, path, kept.length > 0 ? kept : null);
  },
});
