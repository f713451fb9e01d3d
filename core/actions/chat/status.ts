import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { accountFor } from "../target";
import { accountField, optional } from "./command";

export const status = defineAction({
  id: "status",
  label: "Set the bot's status",
  description: "Show the bot as available, away or busy, with a message.",
  group: "chat",
  fields: {
    show: field.choice(
      { online: "Available", chat: "Keen to chat", away: "Away", xa: "Away for long", dnd: "Do not disturb" },
      { label: "Availability", fallback: "online" },
    ),
    text: field.template({ label: "Status message" }),
    account: accountField,
  },
  shorthand: "text",
  summary: ({ text }) => (text ? `Set the status to “${brief(text)}”` : "Set the status"),
  run: (values, run) =>
    run.perform(accountFor(run, values.account), {
      kind: "status",
      show: values.show ?? "online",
      text: optional(values.text, run),
    }),
});
