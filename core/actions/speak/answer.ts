import { defineAction } from "../action";
import { briefTexts } from "../summary";
import { replyDestination } from "../target";
import { sayOneOf, textsField } from "./texts";

export const answer = defineAction({
  id: "answer",
  label: "Reply by name",
  description: "Answer with the person's name in front, so that they notice it in a busy channel.",
  group: "speak",
  fields: { text: textsField },
  shorthand: "text",
  answers: true,
  summary: ({ text }) => `Reply by name ${briefTexts(text)}`,
  run({ text }, run) {
    const { who, where } = run.scene;
    sayOneOf(text, replyDestination(run), run, who && where?.kind === "channel" ? `${who.nick}: ` : "");
  },
});
