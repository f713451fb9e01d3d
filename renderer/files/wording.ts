import { PART_KINDS, partsOf } from "../../core/bot/parts";
import type { Bot } from "../../core/bot/schema";
import { counted } from "../../core/counted";

const MOST_NAMED = 5;

function joined(items: readonly string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}

/** "a, b, c, d, e and 7 more". */
export function someOf(items: readonly string[]): string {
  const more = items.length - MOST_NAMED;
  return joined(more > 0 ? [...items.slice(0, MOST_NAMED), `${more.toLocaleString("en")} more`] : items);
}

/** "12 listeners, 2 entities and 1 account". */
export function contentsOf(bot: Bot): string {
  const kinds = new Set(["listener", ...[...PART_KINDS].reverse()] as const);
  return joined(
    [...kinds].flatMap((kind) => {
      const { length } = partsOf(bot, kind);
      return length > 0 || kind === "listener" ? counted(length, kind, kind === "entity" ? "entities" : undefined) : [];
    }),
  );
}
