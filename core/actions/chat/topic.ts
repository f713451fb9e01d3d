import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief } from "../summary";
import { accountField, channelField, inChannel } from "./command";

export const topic = defineAction({
  id: "topic",
  label: "Set the topic",
  description: "Change the topic of a channel or room.",
  group: "chat",
  fields: { text: field.template({ label: "Topic", required: true }), channel: channelField, account: accountField },
  shorthand: "text",
  summary: ({ text }) => `Set the topic to “${brief(text)}”`,
  run: (values, run) => inChannel(values, run, (channel) => ({ kind: "topic", channel, text: run.text(values.text) })),
});
