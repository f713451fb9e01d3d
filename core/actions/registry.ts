import { field } from "../form/field";
import type { ActionForm } from "./action";

export const ACTIONS: readonly ActionForm[] = [
  {
    id: "reply",
    label: "Reply",
    description: "Answer where the message was heard.",
    group: "speak",
    fields: { text: field.templates("Another reply, picked at random", { label: "Text", required: true }) },
    shorthand: "text",
    summary: () => "Reply",
  },
];
