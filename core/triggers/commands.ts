import { field } from "../form/field";
import { parseCommand } from "../language/command";
import { errorOf } from "../language/mistake";
import { wordsOf } from "../language/synonyms";
import { hearCommand, missOfCommand } from "../matching/hear-command";
import { skeletonOf, unanchored } from "../matching/skeleton";
import { firstFew, type TextPattern, type Trigger } from "./trigger";

const fields = {
  commands: field.texts({
    label: "Commands",
    help: "Said after the prefix or the bot's name. :name takes a word, and the last one takes the rest.",
    placeholder: "say :text",
  }),
  prefix: field.switch({ label: "Needs the prefix or the bot's name", fallback: true, rare: true }),
};

export const commands: Trigger<typeof fields> = {
  id: "commands",
  label: "Someone gives a command",
  description: "A message is a command with parameters, such as !say hello.",
  fields,
  items: (listener) => listener.commands ?? [],
  summary: (listener) => `Obeys ${firstFew(listener.commands)}`,
  compile(source, { prefix = true }) {
    const { parts, error } = parseCommand(source);
    if (error) return { mistakes: [errorOf(error.message, error.span)] };
    const command = { parts, needsPrefix: prefix };
    const skeleton = skeletonOf(parts.flatMap((part) => (part.kind === "word" ? wordsOf(part.text) : [undefined])));
    const pattern: TextPattern = {
      stage: "text",
      skeletons: [unanchored(skeleton)],
      hear: (scene) => hearCommand(command, scene),
      miss: (scene) => missOfCommand(command, scene),
      samples: (sampler, most) => ({
        texts: sampler.command(parts, most),
        complete: parts.every(({ kind }) => kind === "word"),
      }),
    };
    return { pattern, captures: parts.filter((part) => part.kind === "parameter") };
  },
};
