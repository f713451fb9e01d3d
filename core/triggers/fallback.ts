import { field } from "../form/field";
import type { Trigger } from "./trigger";

const fields = { fallback: field.switch({ label: "When nothing else matches", fallback: false }) };

export const fallback: Trigger<typeof fields> = {
  id: "fallback",
  label: "Nothing else matches",
  description: "No other listener matched the message.",
  fields,
  items: (listener) => (listener.fallback ? ["anything else"] : []),
  summary: () => "Hears anything else",
  compile: () => ({ pattern: { stage: "fallback" } }),
};
