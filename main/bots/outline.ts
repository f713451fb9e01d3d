import { z } from "zod";
import { type Bot, botSchema } from "../../core/bot/schema";
import { own } from "../../core/json";
import { LIMITS } from "../../core/limits";

/** A list without the ends that it shares with the one before. One past its limit stays whole, to be refused. */
function changedPart<T>(after: T[], before: readonly T[] = [], limit: number): T[] {
  if (!Array.isArray(after) || after.length > limit) return after;
  const start = after.findIndex((item, i) => item !== before[i]);
  const end = after.findLastIndex((item, i) => item !== before[i + before.length - after.length]);
  return start < 0 ? [] : after.slice(start, Math.max(start, end) + 1);
}

/** Throws unless an edited bot would still load. Only the listeners and entries that changed are looked at. */
export function assertOutline(edited: Bot, before: Bot): void {
  const entities = Object.entries(edited.entities ?? {}).map(([name, entity]) => [
    name,
    { ...entity, phrases: changedPart(entity.phrases, own(before.entities, name)?.phrases, LIMITS.entityEntries) },
  ]);
  const parsed = botSchema.safeParse({
    ...edited,
    listeners: changedPart(edited.listeners, before.listeners, LIMITS.listeners),
    entities: Object.fromEntries(entities),
  });
  if (!parsed.success) throw new Error(`That change was not kept. ${z.prettifyError(parsed.error)}`);
}
