import type { Bot } from "../../bot/schema";
import { BUILTINS } from "../../entities/builtins";
import type { Pickable } from "../../form/field";
import type { Problem } from "../../problem";
import { nearestName } from "../../spelling";
import { storedBy } from "../variables";

/** A name in a listener that something else in the bot must bear. Kept apart, as that can change without the listener. */
export interface Mention extends Pick<Problem, "path" | "span"> {
  of: Exclude<Pickable, "secret"> | "stored";
  name: string;
  /** The name is all that stands at `path`, so a fix can replace it. */
  alone?: boolean;
}

const NAMES: Record<Mention["of"], (bot: Bot) => string[]> = {
  account: (bot) => Object.keys(bot.accounts ?? {}),
  context: (bot) => Object.keys(bot.contexts ?? {}),
  enterable: (bot) => Object.entries(bot.contexts ?? {}).flatMap(([name, { per }]) => (per ? name : [])),
  entity: (bot) => [...Object.keys(bot.entities ?? {}), ...BUILTINS.map(({ name }) => name), "core.word", "core.text"],
  listener: (bot) => bot.listeners.map(({ id }) => id),
  notifier: (bot) => bot.listeners.flatMap(({ notifier }) => notifier ?? []),
  stored: (bot) => bot.listeners.flatMap((listener) => storedBy(listener).map(({ name }) => name)),
};

/** Suggestions take a search each, so a bot with thousands of mistakes gets only the first ones. */
const MOST_SUGGESTIONS = 50;

function complaint(bot: Bot, { of, name }: Mention): string {
  if (of === "stored") return `No action remembers “${name}”, so it is empty unless it is set by hand.`;
  if (of === "notifier") return `No listener waits for a notifier called “${name}”.`;
  if (of !== "enterable") return `There is no ${of} called “${name}”.`;
  return Object.hasOwn(bot.contexts ?? {}, name)
    ? `The context “${name}” follows a rule, so it cannot be entered or left.`
    : `There is no context called “${name}”.`;
}

/** Gives the problem with a mention, if the bot has nothing of that name. */
export function createResolver(bot: Bot): (mention: Mention) => Problem | undefined {
  const known = new Map<Mention["of"], Set<string>>();
  let suggestions = 0;
  return (mention) => {
    const { of, name, path, span, alone } = mention;
    const names = known.get(of) ?? new Set(NAMES[of](bot));
    known.set(of, names);
    if (names.has(name)) return undefined;
    const meant = suggestions++ < MOST_SUGGESTIONS ? nearestName(name, [...names]) : undefined;
    const message = complaint(bot, mention) + (meant ? ` Did you mean “${meant}”?` : "");
    const fixes = meant && alone ? [{ label: `Use ${meant}`, path, value: meant }] : undefined;
    return {
      severity: of === "stored" ? "warning" : "error",
      path,
      message,
      ...(span && { span }),
      ...(fixes && { fixes }),
    };
  };
}
