import { defineAction } from "../action";
import { briefTexts } from "../summary";
import { replyDestination } from "../target";
import { sayOneOf, textsField } from "./texts";

export const privateReply = defineAction({
  id: "private",
  label: "Reply in private",
  description: "Answer so that only that person sees it.",
  group: "speak",
  fields: { text: textsField },
  shorthand: "text",
  answers: true,
  summary: ({ text }) => `Reply in private ${briefTexts(text)}`,
  run: ({ text }, run) => sayOneOf(text, replyDestination(run, true), run),
});
