import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { checkedName } from "../target";
import { accountField, channelField, inChannel, optional } from "./command";

export const kick = defineAction({
  id: "kick",
  label: "Kick someone",
  description: "Put someone out of a channel. The bot must be an operator there.",
  group: "chat",
  fields: {
    nick: field.template({ label: "Who", required: true }),
    reason: field.template({ label: "Reason" }),
    channel: channelField,
    account: accountField,
  },
  shorthand: "nick",
  summary: ({ nick }) => `Kick ${brief(nick)}`,
  run: (values, run) =>
    inChannel(values, run, (channel) => ({
      kind: "kick",
      channel,
      nick: checkedName(run.text(values.nick), "nick"),
      reason: optional(values.reason, run),
    })),
});
