import { field } from "../form/field";
import { compilePhrase } from "../language/steps";
import { hearPhrase } from "../matching/hear-phrase";
import { missOfPhrase } from "../matching/phrase-miss";
import { skeletonsOf, unanchored } from "../matching/skeleton";
import { marksOf, valuesOf } from "../matching/trail";
import { firstFew, type TextPattern, type Trigger } from "./trigger";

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
    const pattern: TextPattern = {
      stage: "text",
      skeletons: skeletonsOf(steps).map(unanchored),
      needs: steps.flatMap((step) =>
        step.kind === "entity" && !step.entity.startsWith("core.") ? step.entity : [],
      )[0],
      hear(scene) {
        const thread = hearPhrase(steps, whole, scene);
        return (
          thread && { words: thread.words, values: valuesOf(thread, scene), marks: marksOf.bind(null, thread, scene) }
        );
      },
      miss: (scene) => missOfPhrase(steps, whole, scene),
      samples(sampler, most) {
        const texts = sampler.phrase(source, most + 1);
        return { texts: texts.slice(0, most), complete: texts.length <= most && !/\{\{|\(\?/.test(source) };
      },
    };
    return { pattern, mistakes, captures };
  },
};
