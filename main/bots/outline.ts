import { z } from "zod";
import { type Bot, botSchema } from "../../core/bot/schema";
import { own } from "../../core/json";
import { LIMITS } from "../../core/limits";

/** Throws unless an edited bot would still load. Only the listeners and entities that changed are looked at. */
export function assertOutline(edited: Bot, before: Bot): void {
  const known = new Set(before.listeners);
  const tooMany = edited.listeners.length > LIMITS.listeners;
  const parsed = botSchema.safeParse({
    ...edited,
    listeners: tooMany ? edited.listeners : edited.listeners.filter((listener) => !known.has(listener)),
    entities: Object.fromEntries(
      Object.entries(edited.entities ?? {}).filter(([name, entity]) => own(before.entities, name) !== entity),
    ),
  });
  if (!parsed.success) throw new Error(`That change was not kept. ${z.prettifyError(parsed.error)}`);
}
