import { setOwn } from "../json";
import type { Bot } from "./schema";

/** The things of a bot that stand under a name, and the key that holds each kind. */
export const SECTIONS = {
  account: "accounts",
  source: "sources",
  queue: "queues",
  synonym: "synonyms",
  context: "contexts",
  entity: "entities",
} as const;
export type SectionKind = keyof typeof SECTIONS;
const SECTION_KINDS = Object.keys(SECTIONS) as SectionKind[];

export const PART_KINDS = [...SECTION_KINDS, "listener", "test"] as const;
export type PartKind = (typeof PART_KINDS)[number];

function sectionOf(bot: Bot, kind: SectionKind): Record<string, unknown> | undefined {
  return bot[SECTIONS[kind]];
}

/** Everything of one kind, in file order. */
export function partsOf(bot: Bot, kind: PartKind): Array<[name: string, part: unknown]> {
  if (kind === "listener") return bot.listeners.map((listener) => [listener.id, listener]);
  if (kind === "test") return (bot.tests ?? []).map((test) => [test.name, test]);
  return Object.entries(sectionOf(bot, kind) ?? {});
}

/** Replaces a whole section. Building it apart also keeps a name such as `__proto__` away from immer's traps. */
export function setSection(bot: Bot, kind: SectionKind, parts: Iterable<[string, unknown]>): void {
  const section: Record<string, unknown> = {};
  for (const [name, part] of parts) setOwn(section, name, part);
  Object.assign(bot, { [SECTIONS[kind]]: section });
}
