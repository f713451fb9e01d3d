import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { accountField, channelField, inChannel, optional } from "./command";

export const part = defineAction({
  id: "part",
  label: "Leave a channel",
  description: "Walk out of a channel or room.",
  group: "chat",
  fields: {
    channel: { ...channelField, rare: false },
    reason: field.template({ label: "Parting words", rare: true }),
    account: accountField,
  },
  shorthand: "channel",
  summary: ({ channel }) => `Leave ${channel ? brief(channel) : "this channel"}`,
  run: (values, run) =>
    inChannel(values, run, (channel) => ({ kind: "part", channel, reason: optional(values.reason, run) })),
});
