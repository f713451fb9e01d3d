import { field } from "../form/field";
import { compilePhrase } from "../language/steps";
import { PhrasePattern } from "../matching/phrase-pattern";
import { firstFew, type Trigger } from "./trigger";

const fields = {
  phrases: field.texts({
    label: "Phrases",
    help: "Heard anywhere in a message. Use [optional words], (this|that) and {{name:entity}}.",
    placeholder: "what is for lunch",
  }),
  whole: field.switch({ label: "Only as the whole message", fallback: false, rare: true }),
};

export const phrases: Trigger<typeof fields> = {
  id: "phrases",
  label: "Someone says",
  description: "A phrase occurs in a message, however it is capitalised, punctuated or shortened.",
  fields,
  items: (listener) => listener.phrases ?? [],
  summary: (listener) => `Hears ${listener.whole ? "just " : ""}${firstFew(listener.phrases)}`,
  compile(source, { whole = false }, { synonyms }) {
    const { steps, mistakes, captures } = compilePhrase(source, synonyms);
    return { pattern: new PhrasePattern(source, steps, whole), mistakes, captures };
  },
};
