import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import type { Bot } from "../../core/bot/schema";
import { BUILTIN_CONTEXTS } from "../../core/contexts/conditions";
import { nameProblem } from "../../core/edit/names";
import type { Pickable } from "../../core/form/field";
import { useQuery } from "../api/use-query";
import { type Choice, Picker } from "../controls/picker";
import { currentDraft, edit, useBotId } from "../stores/draft";
import { entityChoices, entityLabel } from "./entity-choices";
import "../controls/input.css";

export interface PickFieldProps {
  label: string;
  from: Pickable;
  value: string | undefined;
  onChange(value: string | undefined): void;
  placeholder?: string;
  required?: boolean;
}

/** Every context that a listener can name: the bot's own, the built-in ones, and its accounts and sources. */
export function contextChoices(bot: Bot, pick: (name: string) => void): Choice[] {
  return [
    ...Object.entries(bot.contexts ?? {}).map(([label, { description }]) => ({
      label,
      hint: description,
      group: "This bot's contexts",
    })),
    ...BUILTIN_CONTEXTS.map(({ name, description }) => ({ label: name, hint: description, group: "Built in" })),
    ...Object.keys(bot.accounts ?? {}).map((label) => ({
      label,
      hint: "It comes through this account.",
      group: "Accounts and sources",
    })),
    ...Object.keys(bot.sources ?? {}).map((label) => ({
      label,
      hint: "It comes from this source.",
      group: "Accounts and sources",
    })),
  ].map((choice) => ({ ...choice, pick: () => pick(choice.label) }));
}

function choicesOf(from: Pickable, bot: Bot, secrets: string[], pick: (name: string) => void): Choice[] {
  const named = (names: Iterable<string>): Choice[] =>
    [...new Set(names)].map((label) => ({ label, pick: () => pick(label) }));
  switch (from) {
    case "entity":
      return entityChoices(bot, pick);
    case "context":
      return contextChoices(bot, pick);
    case "enterable":
      return named(Object.entries(bot.contexts ?? {}).flatMap(([name, { per }]) => (per ? name : [])));
    case "account":
      return named(Object.keys(bot.accounts ?? {}));
    case "listener":
      return named(bot.listeners.map(({ id }) => id));
    case "notifier":
      return named(bot.listeners.flatMap(({ notifier }) => notifier ?? []));
    case "secret":
      return named(secrets);
  }
}

/** The name of something else in the bot. A context to enter, a notifier or a secret can be named anew. */
export function PickField({
  label,
  from,
  value,
  onChange,
  placeholder = "Choose…",
  required,
}: PickFieldProps): ReactElement {
  const bot = useBotId();
  const stored =
    useQuery("secrets.list", from === "secret" ? { bot } : undefined, { on: ["secrets"] }).data?.secrets ?? [];
  const secrets = stored.flatMap(({ address }) => ("name" in address ? address.name : []));

  function create(typed: string): Pick<Choice, "label" | "pick"> | undefined {
    const name = typed.replace(/\s+/g, "-");
    if (from === "notifier" || from === "secret") return { label: `Use “${name}”`, pick: () => onChange(name) };
    if (from !== "enterable" || nameProblem(currentDraft(), "context", name)) return undefined;
    const pick = (): void => {
      edit((draft) => {
        draft.contexts = { ...draft.contexts, [name]: { per: "channel" } };
      });
      onChange(name);
    };
    return { label: `New context “${name}”`, pick };
  }

  const none = value && !required ? [{ label: "None", pick: () => onChange(undefined) }] : [];
  return (
    <Picker
      label={from === "enterable" || from === "notifier" || from === "secret" ? "Find one, or type a new name" : "Find"}
      choices={() => [...none, ...choicesOf(from, currentDraft(), secrets, onChange)]}
      create={create}
      trigger={
        <button type="button" className="input select" aria-label={label} data-placeholder={value ? undefined : ""}>
          <span>{value ? (from === "entity" ? entityLabel(value) : value) : placeholder}</span>
          <ChevronDown />
        </button>
      }
    />
  );
}
