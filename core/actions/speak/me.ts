import { defineAction } from "../action";
import { briefTexts } from "../summary";
import { replyDestination } from "../target";
import { sayOneOf, textsField } from "./texts";

export const me = defineAction({
  id: "me",
  label: "Act it out (/me)",
  description: "Say what the bot does, as in “* dewey pours a pint”.",
  group: "speak",
  fields: { text: textsField },
  shorthand: "text",
  answers: true,
  summary: ({ text }) => `Act out ${briefTexts(text)}`,
  run: ({ text }, run) => sayOneOf(text, { ...replyDestination(run), style: "action" }, run),
});
