import { field } from "../../form/field";
import { defineAction } from "../action";
import { brief, briefTexts } from "../summary";
import { destinationOf } from "../target";
import { sayOneOf, textsField } from "./texts";

export const say = defineAction({
  id: "say",
  label: "Say somewhere else",
  description: "Speak to any channel or person, on any of the bot's accounts.",
  group: "speak",
  fields: {
    to: field.target({ label: "To", placeholder: "#general", required: true }),
    text: textsField,
    style: field.choice(
      { message: "A message", action: "Acted out (/me)", notice: "A notice" },
      { label: "Send as", fallback: "message", rare: true },
    ),
  },
  summary: ({ to, text }) => `Say ${briefTexts(text)} to ${brief(to)}`,
  run({ to, text, style = "message" }, run) {
    const destination = destinationOf(run.text(to), run);
    sayOneOf(text, style === "message" ? destination : { ...destination, style }, run);
  },
});
