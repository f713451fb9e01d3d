import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { checkedName } from "../target";
import { accountField, channelField, inChannel } from "./command";

export const mode = defineAction({
  id: "mode",
  label: "Set a mode",
  description: "Change a mode of a channel, such as giving someone a voice.",
  group: "chat",
  fields: {
    mode: field.template({
      label: "Mode",
      help: "+o makes an operator, +v gives a voice, +b bans. A minus undoes it.",
      placeholder: "+v",
      required: true,
    }),
    args: field.templates("Another nick or mask", { label: "For" }),
    channel: channelField,
    account: accountField,
  },
  shorthand: "mode",
  summary: ({ mode, args = [] }) => `Set the mode ${[mode, ...args].map(brief).join(" ")}`,
  run: (values, run) =>
    inChannel(values, run, (channel) => ({
      kind: "mode",
      channel,
      mode: checkedName(run.text(values.mode), "mode"),
      args: (values.args ?? []).filter((arg) => arg.trim()).map((arg) => checkedName(run.text(arg), "nick or mask")),
    })),
});
