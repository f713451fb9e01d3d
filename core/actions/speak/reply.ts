import { defineAction } from "../action";
import { briefTexts } from "../summary";
import { replyDestination } from "../target";
import { sayOneOf, textsField } from "./texts";

export const reply = defineAction({
  id: "reply",
  label: "Reply",
  description: "Answer where the message was heard.",
  group: "speak",
  fields: { text: textsField },
  shorthand: "text",
  answers: true,
  summary: ({ text }) => `Reply ${briefTexts(text)}`,
  run: ({ text }, run) => sayOneOf(text, replyDestination(run), run),
});
