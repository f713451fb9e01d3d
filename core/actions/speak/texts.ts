import type { Speech } from "../../chat";
import { field, isEmpty } from "../../form/field";
import type { Run } from "../run";

export const textsField = field.templates("Another text, picked at random", { label: "Text", required: true });

/** Says one of the texts, after `lead` if it has one. */
export function sayOneOf(texts: string[], speech: Omit<Speech, "text">, run: Run, lead = ""): void {
  const choices = texts.filter((text) => !isEmpty(text));
  const picked = choices.length > 1 ? Math.floor(run.scope.random() * choices.length) : 0;
  const render = (template: string): string => {
    const text = run.text(template).trim();
    return text && lead + text;
  };
  const others = (): string[] =>
    choices.flatMap((template, index) => {
      try {
        return index === picked ? [] : [render(template)];
      } catch {
        // It was not picked, so its failure is not this run's.
        return [];
      }
    });
  run.say({ ...speech, text: render(choices[picked] ?? "") }, choices.length > 1 ? others : undefined);
}
