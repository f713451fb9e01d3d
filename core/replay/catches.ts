import type { Bot, Listener } from "../bot/schema";
import type { Matcher, Situation } from "../matching/matcher";
import { createOwnLineCheck } from "./past";
import type { Catches, Past } from "./types";

const MOST_SAMPLES = 5;
const SLICE = 2000;

/** The triggers whose lines each hear by themselves. Examples are weighed together. */
export const LINE_TRIGGERS = ["phrases", "commands", "exact", "regex"] as const;

export interface TriggerLine {
  trigger: (typeof LINE_TRIGGERS)[number];
  index: number;
}

/** The listener with no way to hear but this line. Absent if the line is blank, or is its only way already. */
export function withLineAlone(listener: Listener, { trigger, index }: TriggerLine): Listener | undefined {
  const line = listener[trigger]?.[index];
  const { phrases = [], commands = [], exact = [], regex = [], examples = [], fallback, ...rest } = listener;
  const hasOthers = fallback || [phrases, commands, exact, regex, examples].flat().length > 1;
  return line?.trim() && hasOthers ? { ...rest, [trigger]: [line] } : undefined;
}

/** The listeners to compile for it: itself, and its rivals if it has examples, since those are weighed together. */
export function listenersForCatching(bot: Bot, listener: Listener): Listener[] {
  const rivals = listener.examples?.length ? bot.listeners : [];
  return [
    { ...listener, enabled: true, do: undefined },
    ...rivals
      .filter(({ id, examples, enabled }) => id !== listener.id && examples?.length && enabled !== false)
      .map((rival) => ({ id: rival.id, examples: rival.examples, in: rival.in, notIn: rival.notIn })),
  ];
}

/**
 * Counts what the first listener of a bot hears, as if the contexts that it waits for had been entered. It pauses
 * after each slice, so that the caller can give it up.
 */
export function* countCatches(bot: Bot, matcher: Matcher, past: readonly Past[]): Generator<void, Catches> {
  const [listener] = bot.listeners;
  const situation: Situation = {
    entered: (context) => listener?.in?.includes(context) ?? false,
    hold: () => undefined,
  };
  const isOwnLine = createOwnLineCheck(bot);
  const catches: Catches = { count: 0, of: 0, samples: [] };
  for (let index = past.length - 1; index >= 0; index--) {
    if (index % SLICE === 0) yield;
    const { stimulus: message, entry } = past[index] as Past;
    if (message.kind !== "message" || isOwnLine(message)) continue;
    catches.of++;
    const match = matcher.match(message, situation).find((found) => found.listener === listener);
    if (!match) continue;
    catches.count++;
    const { samples } = catches;
    if (samples.length < MOST_SAMPLES && !samples.some((sample) => sample.message.what === message.what))
      samples.push({ message, entry, marks: match.marks });
  }
  return catches;
}
