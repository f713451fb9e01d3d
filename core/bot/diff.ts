import { align } from "./align";
import { clipped, describePart, describeSetting, labelOfSetting, SETTINGS, wordsOf } from "./describe";
import { PART_KINDS, type PartKind, partsOf, SECTIONS } from "./parts";
import { sameData } from "./same-data";
import type { Bot, Listener } from "./schema";

export interface Change {
  change: "added" | "removed" | "changed" | "moved";
  kind: PartKind | "setting";
  /** An id or a name; for a setting, its label. */
  name: string;
  /** Lines in plain words. For something that changed, only those that differ. */
  before: string[];
  after: string[];
}

/** What was added, removed, changed or moved. Parts that are the same object in both bots are not looked into. */
export function diffBots(before: Bot, after: Bot): Change[] {
  const keyOf = (kind: PartKind) => (kind === "listener" ? "listeners" : kind === "test" ? "tests" : SECTIONS[kind]);
  const touched = PART_KINDS.filter((kind) => before[keyOf(kind)] !== after[keyOf(kind)]);
  return [...diffSettings(before, after), ...touched.flatMap((kind) => diffParts(kind, before, after))];
}

function diffSettings(before: Bot, after: Bot): Change[] {
  return SETTINGS.filter((key) => !sameData(before[key], after[key])).map((key) => ({
    change: "changed",
    kind: "setting",
    name: labelOfSetting(key),
    ...differing(describeSetting(before, key), describeSetting(after, key)),
  }));
}

function diffParts(kind: PartKind, beforeBot: Bot, afterBot: Bot): Change[] {
  const before = partsOf(beforeBot, kind);
  const after = partsOf(afterBot, kind);
  const lines = (part: unknown) => describePart(kind, part);
  const isRenamed = (from: number, to: number) => sameData(lines(before[from]?.[1]), lines(after[to]?.[1]));
  const origins = align(
    before.map(([name]) => name),
    after.map(([name]) => name),
    isRenamed,
  );
  // Only the order of listeners means something: it settles who wins a tie.
  const steady = kind === "listener" ? longestRise(origins) : undefined;
  const changes = after.flatMap(([name, part], index): Change[] => {
    const origin = origins[index] ?? -1;
    const old = before[origin];
    if (!old) return [{ change: "added", kind, name, before: [], after: clipped(lines(part)) }];
    const found: Change[] = [];
    if (old[0] !== name)
      found.push({ change: "changed", kind, name, before: [`Name: ${old[0]}`], after: [`Name: ${name}`] });
    else if (differs(kind, old[1], part))
      found.push({ change: "changed", kind, name, ...differing(lines(old[1]), lines(part)) });
    if (steady && !steady.has(origin))
      found.push({ change: "moved", kind, name, before: [placeOf(before, origin)], after: [placeOf(after, index)] });
    return found;
  });
  const kept = new Set(origins);
  const removed = before.flatMap(([name, part], index): Change[] =>
    kept.has(index) ? [] : [{ change: "removed", kind, name, before: clipped(lines(part)), after: [] }],
  );
  return [...changes, ...removed];
}

/** The order of keys means nothing, except among the values that an action sets one after another. */
function differs(kind: PartKind, before: unknown, after: unknown): boolean {
  if (sameData(before, after, "counts")) return false;
  if (!sameData(before, after)) return true;
  const stepsOf = (listener: unknown) => describePart(kind, { do: (listener as Listener).do });
  return kind === "listener" && !sameData(stepsOf(before), stepsOf(after));
}

function placeOf(parts: Array<[string, unknown]>, index: number): string {
  return index === 0 ? "First" : `After ${wordsOf(parts[index - 1]?.[0])}`;
}

/** The most items that kept their order, so that dragging one listener counts as one move. */
function longestRise(origins: number[]): Set<number> {
  const ends: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const origin of origins.filter((index) => index >= 0)) {
    let low = 0;
    for (let high = ends.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((ends[middle] ?? 0) < origin) low = middle + 1;
      else high = middle;
    }
    ends[low] = origin;
    previous.set(origin, ends[low - 1]);
  }
  const rise = new Set<number>();
  for (let origin = ends.at(-1); origin !== undefined; origin = previous.get(origin)) rise.add(origin);
  return rise;
}

/** The lines that two versions do not share. */
export function differing(before: string[], after: string[]): Pick<Change, "before" | "after"> {
  const origins = align(before, after, () => false);
  const steady = longestRise(origins);
  const gone = before.filter((_, index) => !steady.has(index));
  const come = after.filter((_, index) => !steady.has(origins[index] ?? -1));
  if (gone.length + come.length === 0) return { before: [], after: ["The same, written another way"] };
  // Lines that only changed places make sense only beside those that they passed.
  const reordered = sameData([...gone].sort(), [...come].sort());
  if (!reordered) return { before: clipped(gone), after: clipped(come) };
  const first = before.findIndex((line, index) => line !== after[index]);
  const end = before.findLastIndex((line, index) => line !== after[index]) + 1;
  return { before: clipped(before.slice(first, end)), after: clipped(after.slice(first, end)) };
}
