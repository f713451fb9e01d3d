import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { accountField, inChannel, optional } from "./command";

export const join = defineAction({
  id: "join",
  label: "Join a channel",
  description: "Enter a channel or room.",
  group: "chat",
  fields: {
    channel: field.template({ label: "Channel", placeholder: "#general", required: true }),
    key: field.template({
      label: "Key",
      help: "For one that is typed in chat. A lasting key belongs with the account.",
      rare: true,
    }),
    account: accountField,
  },
  shorthand: "channel",
  summary: ({ channel }) => `Join ${brief(channel)}`,
  run: (values, run) =>
    inChannel(values, run, (channel) => ({ kind: "join", channel, key: optional(values.key, run) })),
});
