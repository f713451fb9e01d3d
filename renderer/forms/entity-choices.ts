import type { Bot } from "../../core/bot/schema";
import { ALL_BUILTINS } from "../../core/entities/all-builtins";
import type { Choice } from "../controls/picker";

/** The built-in entities that most bots want, ahead of their finer kinds. */
const USUAL = [
  "core.text",
  "core.word",
  "core.number",
  "core.date",
  "core.time",
  "core.time.duration",
  "core.yesno",
  "core.nick",
];

/** "Date" for `core.date`; a person's own entity goes by its name. */
export function entityLabel(entity: string): string {
  return ALL_BUILTINS.find(({ name }) => name === entity)?.label ?? entity;
}

/** Every entity that a bot can use, for a picker. */
export function entityChoices(bot: Bot, pick: (entity: string) => void): Choice[] {
  const own = Object.entries(bot.entities ?? {}).map(([entity, { phrases }]) => ({
    entity,
    label: entity,
    group: "This bot's entities",
    hint: phrases
      .slice(0, 3)
      .map((entry) => (typeof entry === "string" ? entry : entry.say[0]))
      .join(", "),
  }));
  const usual = USUAL.flatMap((name) => ALL_BUILTINS.filter((builtin) => builtin.name === name));
  const builtins = [...usual, ...ALL_BUILTINS.filter(({ name }) => !USUAL.includes(name))].map(
    ({ name, label, examples }) => ({
      entity: name,
      label,
      group: USUAL.includes(name) ? "Built in" : "More built in",
      hint: examples.slice(0, 3).join(", "),
    }),
  );
  return [...own, ...builtins].map((choice) => ({ ...choice, pick: () => pick(choice.entity) }));
}
