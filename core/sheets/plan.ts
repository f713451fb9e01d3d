import { partsOf, setSection } from "../bot/parts";
import type { Bot } from "../bot/schema";
import { checkRoomForListeners } from "../edit/listeners";
import { nameProblem, takenNames } from "../edit/names";
import { own } from "../json";
import { type Appended, appendEntries } from "./append";
import { entriesOf, listenersOf, type Skipped } from "./convert";
import type { Sheet } from "./read";

/** What importing a sheet would do. `bot` is the very same object if that is nothing. */
export type SheetPlan = { bot: Bot; skipped: Skipped[] } & (
  | { purpose: "answers"; ids: string[] }
  | ({ purpose: "entries" } & Omit<Appended, "entries">)
);

/** Throws, in plain words, if the sheet cannot be imported so. */
export function planAnswers(bot: Bot, sheet: Sheet): SheetPlan {
  if (!sheet.roles.includes("question") || !sheet.roles.includes("answer"))
    throw new Error("Say which column holds the questions, and which the answers.");
  const heard = new Map(bot.listeners.flatMap(({ id, phrases = [] }) => phrases.map((one) => [one.toLowerCase(), id])));
  const { listeners, skipped } = listenersOf(sheet, takenNames(bot, "listener"), heard);
  checkRoomForListeners(bot.listeners.length + listeners.length);
  const next = listeners.length > 0 ? { ...bot, listeners: [...bot.listeners, ...listeners] } : bot;
  return { purpose: "answers", bot: next, skipped, ids: listeners.map(({ id }) => id) };
}

/** The entity is made if there is none. Throws, in plain words, if the sheet cannot be imported so. */
export function planEntries(bot: Bot, sheet: Sheet, name: string, how: "append" | "replace"): SheetPlan {
  if (!sheet.roles.includes("entry") && !sheet.roles.includes("value"))
    throw new Error("Say which column holds the entries.");
  const entity = own(bot.entities, name);
  const refusal = entity ? undefined : nameProblem(bot, "entity", name);
  if (refusal) throw new Error(`The new entity cannot be made. ${refusal}`);
  const { entries: incoming, skipped } = entriesOf(sheet);
  const { entries, ...counts } = appendEntries(how === "append" ? (entity?.phrases ?? []) : [], incoming);
  const next = counts.added + counts.extended > 0 ? { ...bot } : bot;
  if (next !== bot) setSection(next, "entity", [...partsOf(bot, "entity"), [name, { ...entity, phrases: entries }]]);
  return { purpose: "entries", bot: next, skipped, ...counts };
}
