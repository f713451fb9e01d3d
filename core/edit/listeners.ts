import type { Bot, Listener } from "../bot/schema";
import { LIMITS, TOO_MANY_LISTENERS } from "../limits";
import { copyOf, plain } from "./fix";
import { createNamer, takenNames } from "./names";

function indexOf(bot: Bot, id: string): number {
  return plain(bot).listeners.findIndex((listener) => listener.id === id);
}

/** Throws where the bot would be past the limit, since its file could not be read again. */
export function checkRoomForListeners(count: number): void {
  if (count > LIMITS.listeners) throw new Error(TOO_MANY_LISTENERS);
}

/** Adds copies at `index`, or at the end, and gives their ids. An id that is taken gets a number. */
export function addListeners(
  bot: Bot,
  listeners: ReadonlyArray<Partial<Listener>>,
  index = bot.listeners.length,
): string[] {
  checkRoomForListeners(bot.listeners.length + listeners.length);
  const nameFor = createNamer(takenNames(bot, "listener"));
  const added = listeners.map((listener) => ({ ...copyOf(listener), id: nameFor(listener.id || "listener") }));
  bot.listeners.splice(index, 0, ...added);
  return added.map(({ id }) => id);
}

export function addListener(bot: Bot, listener: Partial<Listener> = {}, index?: number): string {
  return addListeners(bot, [listener], index)[0] as string;
}

/** The copy follows its original. Gives its id. */
export function duplicateListener(bot: Bot, id: string): string | undefined {
  const index = indexOf(bot, id);
  const original = bot.listeners[index];
  return original && addListener(bot, original, index + 1);
}

/** `to` is the index that it has afterwards. */
export function moveListener(bot: Bot, id: string, to: number): void {
  const from = indexOf(bot, id);
  const target = Math.max(0, Math.min(to, bot.listeners.length - 1));
  if (from >= 0 && from !== target) bot.listeners.splice(target, 0, ...bot.listeners.splice(from, 1));
}

/** Actions and tests that name it are left, and show as problems. */
export function removeListener(bot: Bot, id: string): void {
  const index = indexOf(bot, id);
  if (index >= 0) bot.listeners.splice(index, 1);
}
