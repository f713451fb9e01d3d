import { readStep } from "../actions/step";
import type { Bot, Listener } from "../bot/schema";

/** Whether it lets other listeners go on and, as a rule, says nothing itself: one that notes who is about, say. */
export function isWatcher(listener: Listener): boolean {
  return listener.continue === true && !listener.do?.some((step) => readStep(step)?.action.group === "speak");
}

export function withoutWatchers<T extends { listener: string }>(bot: Bot, matches: readonly T[]): T[] {
  return matches.filter(({ listener: id }) => !bot.listeners.some((one) => one.id === id && isWatcher(one)));
}
