import type { Bot } from "../../core/bot/schema";
import type { Path } from "../../core/problem";
import { currentDraft } from "./draft";
import { goTo, type ScreenId } from "./navigation";

export interface Place {
  screen: ScreenId;
  /** What to select there. */
  item?: string;
  /** "Listener lunch". */
  label: string;
}

/** Where in the window a path of the bot is edited. */
export function placeOf(bot: Bot, [part, key]: Path): Place {
  const name = String(key);
  switch (part) {
    case "listeners": {
      const id = bot.listeners[Number(key)]?.id;
      return { screen: "listeners", item: id, label: `Listener ${id ?? ""}` };
    }
    case "entities":
      return { screen: "entities", item: name, label: `Entity ${name}` };
    case "contexts":
      return { screen: "contexts", item: name, label: `Context ${name}` };
    case "accounts":
      return { screen: "accounts", item: name, label: `Account ${name}` };
    case "sources":
      return { screen: "sources", item: `sources/${name}`, label: `Source ${name}` };
    case "queues":
      return { screen: "sources", item: `queues/${name}`, label: `Queue ${name}` };
    case "webhook":
      return { screen: "sources", item: "webhook", label: "Webhook" };
    case "tests":
      return { screen: "tests", item: name, label: `Test ${bot.tests?.[Number(key)]?.name ?? ""}` };
    default:
      return { screen: "settings", label: "Settings" };
  }
}

/** Opens the screen for a path of the bot, and moves the focus to its field. */
export function goToPath(path: Path): void {
  const { screen, item } = placeOf(currentDraft(), path);
  goTo(screen, item, path);
}
