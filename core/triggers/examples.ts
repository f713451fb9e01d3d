import { field } from "../form/field";
import { firstFew, type Trigger } from "./trigger";

const fields = {
  examples: field.texts({
    label: "Examples",
    help: "Sentences that mean the same. The more and the more varied, the better it learns.",
    placeholder: "I could eat something",
  }),
};

export const examples: Trigger<typeof fields> = {
  id: "examples",
  label: "Someone says something like",
  description: "No phrase or command matched, and the message means the same as these sentences.",
  fields,
  items: (listener) => listener.examples ?? [],
  summary: (listener) => `Hears something like ${firstFew(listener.examples)}`,
  // The classifier judges a listener's examples together, so the first stands for them all.
  compile: (_example, listener, { index }) =>
    index === listener.examples?.findIndex((example) => example.trim()) ? { pattern: { stage: "examples" } } : {},
};
