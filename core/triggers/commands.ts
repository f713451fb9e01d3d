import { field } from "../form/field";
import { parseCommand, withoutPrefix } from "../language/command";
import { errorOf } from "../language/mistake";
import { wordsOf } from "../language/synonyms";
import { type Command, hearCommand, missOfCommand } from "../matching/hear-command";
import type { Scene } from "../matching/scene";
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

/** “!ping” is the command “ping”, which is also heard after the bot's name, and bare in private. */
function meant(command: Command, { setting }: Scene): Command {
  const [first] = command.parts;
  if (first?.kind !== "word") return command;
  const text = withoutPrefix(first.text, setting.prefix);
  return text === first.text ? command : { parts: [{ ...first, text }, ...command.parts.slice(1)], needsPrefix: true };
}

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
      hear: (scene) => hearCommand(meant(command, scene), scene),
      miss: (scene) => missOfCommand(meant(command, scene), scene),
      samples: (sampler, most) => ({
        texts: sampler.command(parts, most),
        complete: parts.every(({ kind }) => kind === "word"),
      }),
    };
    return { pattern, captures: parts.filter((part) => part.kind === "parameter") };
  },
};
