import { defineAction } from "../action";
import { briefTexts } from "../summary";
import { replyDestination } from "../target";
import { sayOneOf, textsField } from "./texts";

export const notice = defineAction({
  id: "notice",
  label: "Reply with a notice",
  description: "Answer with a quiet kind of message that other bots leave alone.",
  group: "speak",
  fields: { text: textsField },
  shorthand: "text",
  answers: true,
  summary: ({ text }) => `Send the notice ${briefTexts(text)}`,
  run: ({ text }, run) => sayOneOf(text, { ...replyDestination(run), style: "notice" }, run),
});
