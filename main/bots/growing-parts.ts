import type { Bot } from "../../core/bot/schema";

/** About as much as compiles within two frames. */
const LISTENERS = 150;
const ENTRIES = 4000;
/** Every step also goes over all that came before it, so a huge bot takes larger ones. */
const MOST_STEPS = 40;

function* counts(total: number, least: number): Generator<number> {
  const step = Math.max(least, Math.ceil(total / MOST_STEPS));
  for (let count = step; count < total + step && total > least; count += step) yield count;
}

/** Ever larger beginnings of a large bot, made of its own objects, so that each compiles quickly after the last. */
export function* growingParts(bot: Bot): Generator<Bot> {
  const entities = Object.entries(bot.entities ?? {});
  for (const count of counts(
    entities.reduce((sum, [, { phrases }]) => sum + phrases.length, 0),
    ENTRIES,
  )) {
    let left = count;
    const begun = entities.map(([name, entity]) => {
      const taken = Math.min(left, entity.phrases.length);
      left -= taken;
      return [name, taken === entity.phrases.length ? entity : { ...entity, phrases: entity.phrases.slice(0, taken) }];
    });
    yield { ...bot, entities: Object.fromEntries(begun), listeners: [] };
  }
  for (const count of counts(bot.listeners.length, LISTENERS))
    yield { ...bot, listeners: bot.listeners.slice(0, count) };
}
