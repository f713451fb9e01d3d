import { produce } from "immer";
import { z } from "zod";
import { copyOf, plain, setAt } from "../edit/fix";
import { checkRoomForListeners } from "../edit/listeners";
import { createNamer, kindsSharingNames, takenNames } from "../edit/names";
import { renameAll } from "../edit/rename";
import type { Field } from "../form/field";
import { own } from "../json";
import { clipped, describePart, describeSetting, labelOfSetting, SETTINGS, type Setting } from "./describe";
import { differing } from "./diff";
import { PART_KINDS, type PartKind, partsOf, SECTIONS, setSection } from "./parts";
import { sameData } from "./same-data";
import { type Bot, botFields } from "./schema";

export const choiceSchema = z.enum(["mine", "theirs", "both"]);
export type Choice = z.infer<typeof choiceSchema>;
/** By the `key` of each conflict. */
export type Choices = Readonly<Record<string, Choice>>;

export interface Conflict {
  key: string;
  kind: PartKind | "setting";
  name: string;
  /** The lines in which the two differ. */
  mine: string[];
  theirs: string[];
  /** The first applies unless another is chosen. */
  choices: Choice[];
}

/** A thing of theirs under a name that something else of mine has. */
interface Clash {
  kind: PartKind;
  name: string;
  theirs: unknown;
  mine: { kind: PartKind; part: unknown };
}

/** Who a bot is stays as it is, whatever is merged into it. */
const IDENTITY: readonly Setting[] = ["name", "nick", "description"];

/** What both bots have under one name but not alike. */
export function conflictsOf(into: Bot, from: Bot): Conflict[] {
  const settings = clashingSettings(into, from).map(
    (key): Conflict => ({
      key: keyOf("setting", key),
      kind: "setting",
      name: labelOfSetting(key),
      mine: describeSetting(into, key),
      theirs: describeSetting(from, key),
      choices: ["mine", "theirs"],
    }),
  );
  return [...settings, ...PART_KINDS.flatMap((kind) => clashesOf(into, from, kind)).map(conflictOf)];
}

function conflictOf({ kind, name, mine, theirs }: Clash): Conflict {
  const theirLines = describePart(kind, theirs);
  const { before, after } =
    mine.kind === kind
      ? differing(describePart(kind, mine.part), theirLines)
      : { before: [`The ${mine.kind} of this name`], after: clipped(theirLines) };
  return { key: keyOf(kind, name), kind, name, mine: before, theirs: after, choices: ["both", "mine", "theirs"] };
}

function keyOf(kind: Conflict["kind"], name: string): string {
  return `${kind}:${name}`;
}

function clashingSettings(into: Bot, from: Bot): Setting[] {
  const effective = (key: Setting) => into[key] ?? own<Field>(botFields, key)?.fallback;
  return SETTINGS.filter(
    (key) => !IDENTITY.includes(key) && from[key] !== undefined && !sameData(effective(key), from[key]),
  );
}

function clashesOf(into: Bot, from: Bot, kind: PartKind): Clash[] {
  const held = new Map(
    kindsSharingNames(kind).flatMap((other) =>
      partsOf(into, other).map(([name, part]) => [name, { kind: other, part }] as const),
    ),
  );
  return partsOf(from, kind).flatMap(([name, theirs]) => {
    const mine = held.get(name);
    return mine && !(mine.kind === kind && sameData(mine.part, theirs)) ? [{ kind, name, theirs, mine }] : [];
  });
}

/** `into` with what `from` has. “Both” renames theirs along with its uses; for synonyms it joins the two lists. */
export function mergeBots(into: Bot, from: Bot, choices: Choices = {}): Bot {
  return produce(into, (draft) => mergeInto(draft, from, choices));
}

/** As `mergeBots`, in a draft. */
export function mergeInto(draft: Bot, from: Bot, choices: Choices): void {
  const into = plain(draft);
  const choiceOf = (kind: PartKind, name: string): Choice => own(choices, keyOf(kind, name)) ?? "both";
  const theirs = renamedApart(into, from, choiceOf);
  checkRoomForListeners(into.listeners.length + newParts(into, theirs, "listener").length);
  for (const key of clashingSettings(into, theirs))
    if (own(choices, keyOf("setting", key)) === "theirs") setAt(draft, [key], theirs[key]);
  const plans = PART_KINDS.map((kind) => ({
    kind,
    clashes: clashesOf(into, theirs, kind),
    added: newParts(into, theirs, kind),
  }));
  for (const { kind, clashes, added } of plans) {
    const replaced = new Map<string, unknown>();
    for (const { name, mine, theirs: part } of clashes.filter(({ name }) => choiceOf(kind, name) !== "mine")) {
      const joins = choiceOf(kind, name) === "both";
      if (mine.kind === kind) replaced.set(name, joins ? [...new Set([mine.part, part].flat())] : part);
      else if (mine.kind !== "listener" && mine.kind !== "test") {
        setAt(draft, [SECTIONS[mine.kind], name], undefined);
        added.push([name, part]);
      }
    }
    if (replaced.size + added.length === 0) continue;
    const kept = partsOf(draft, kind).map(([name, part]): [string, unknown] => [name, replaced.get(name) ?? part]);
    setParts(draft, kind, [...kept, ...added]);
  }
}

function newParts(into: Bot, from: Bot, kind: PartKind): Array<[string, unknown]> {
  const held = new Set(kindsSharingNames(kind).flatMap((other) => partsOf(into, other).map(([name]) => name)));
  return partsOf(from, kind).filter(([name]) => !held.has(name));
}

function setParts(draft: Bot, kind: PartKind, parts: Array<[string, unknown]>): void {
  if (kind === "listener" || kind === "test")
    setAt(
      draft,
      [`${kind}s`],
      parts.map(([, part]) => part),
    );
  else setSection(draft, kind, parts);
}

/** A copy of `from` in which all that is kept twice has a name of its own. */
function renamedApart(into: Bot, from: Bot, choiceOf: (kind: PartKind, name: string) => Choice): Bot {
  const theirs = copyOf(from);
  // A listener that was the same in both differs once its entity is renamed, so this goes round until all is settled.
  for (let settled = false; !settled; ) {
    settled = true;
    for (const kind of PART_KINDS.filter((each) => each !== "synonym")) {
      const twice = clashesOf(into, theirs, kind).filter(({ name }) => choiceOf(kind, name) === "both");
      const nameFor = createNamer([...takenNames(into, kind), ...takenNames(theirs, kind)]);
      renameAll(theirs, kind, new Map(twice.map(({ name }) => [name, nameFor(name)])));
      settled &&= twice.length === 0;
    }
  }
  return theirs;
}
