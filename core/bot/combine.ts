import { setAt } from "../edit/fix";
import { SETTINGS } from "./describe";
import { PART_KINDS, type PartKind, partsOf, SECTIONS, setSection } from "./parts";
import { sameData } from "./same-data";
import type { Bot } from "./schema";

const CLASH = Symbol("clash");

type Parts = Map<string, unknown>;

function changedOne(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (sameData(mine, base) || sameData(mine, theirs)) return theirs;
  return sameData(theirs, base) ? mine : CLASH;
}

function isReordered(base: Parts, side: Parts): boolean {
  const shared = (from: Parts, other: Parts): string[] => [...from.keys()].filter((name) => other.has(name));
  return !sameData(shared(base, side), shared(side, base));
}

/** The names of `leading` in its order. Each that only `other` has follows the name that it follows there. */
function interleaved(leading: Parts, other: Parts): string[] {
  const after = new Map<string | undefined, string[]>();
  let last: string | undefined;
  for (const name of other.keys()) {
    if (leading.has(name)) last = name;
    else if (!after.get(last)?.push(name)) after.set(last, [name]);
  }
  return [
    ...(after.get(undefined) ?? []),
    ...[...leading.keys()].flatMap((name) => [name, ...(after.get(name) ?? [])]),
  ];
}

function combineParts(kind: PartKind, bots: Bot[]): Array<[string, unknown]> | undefined {
  const lists = bots.map((bot) => partsOf(bot, kind));
  const maps = lists.map((parts) => new Map(parts));
  const [base, mine, theirs] = maps as [Parts, Parts, Parts];
  const hasTwins = lists.some(({ length }, index) => length !== maps[index]?.size);
  const mineLeads = isReordered(base, mine);
  if (hasTwins || (mineLeads && isReordered(base, theirs))) return undefined;
  const parts = (mineLeads ? interleaved(mine, theirs) : interleaved(theirs, mine)).map((name): [string, unknown] => [
    name,
    changedOne(base.get(name), mine.get(name), theirs.get(name)),
  ]);
  return parts.some(([, part]) => part === CLASH) ? undefined : parts.filter(([, part]) => part !== undefined);
}

/** `base` with the changes of both sides, unless the two changed one thing in different ways. */
export function combineChanges(base: Bot, mine: Bot, theirs: Bot): Bot | undefined {
  const bot = { ...theirs };
  for (const key of SETTINGS) {
    const value = changedOne(base[key], mine[key], theirs[key]);
    if (value === CLASH) return undefined;
    setAt(bot, [key], value);
  }
  for (const kind of PART_KINDS) {
    const parts = combineParts(kind, [base, mine, theirs]);
    if (!parts) return undefined;
    if (kind === "listener" || kind === "test") {
      const list = parts.map(([, part]) => part);
      setAt(bot, [`${kind}s`], list.length > 0 || kind === "listener" ? list : undefined);
    } else if (parts.length > 0) setSection(bot, kind, parts);
    else delete bot[SECTIONS[kind]];
  }
  return bot;
}
