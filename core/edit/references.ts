import { pathOfField } from "../actions/step";
import { accountInTarget } from "../actions/target";
import { walkSteps } from "../actions/walk";
import type { PartKind } from "../bot/parts";
import type { Bot, Listener } from "../bot/schema";
import type { Context } from "../contexts/schema";
import type { Entity } from "../entities/schema";
import type { Control } from "../form/field";
import { entitiesInCommand, entitiesInPhrase } from "../language/captures";
import type { Path } from "../problem";
import type { SavedTest } from "../saved-tests/schema";
import { plain } from "./fix";

export type UsedKind = "entity" | "context" | "account" | "source" | "listener" | "notifier";

/** A text in a bot that names something. */
export interface Reference {
  /** What the name may stand for there. */
  kinds: readonly UsedKind[];
  name: string;
  path: Path;
  /** How the text holds the name: as all of it, in captures, or before a slash. */
  form: "name" | "phrase" | "command" | "address";
}

export interface Use extends Reference {
  /** The listener, entity, context or test that the path lies in. */
  owner: { kind: PartKind; name: string };
}

const CONTEXT: readonly UsedKind[] = ["context", "account", "source"];

function named(kinds: readonly UsedKind[], name: unknown, path: Path): Reference[] {
  return typeof name === "string" && name !== "" ? [{ kinds, name, path, form: "name" }] : [];
}

function inAddress(text: unknown, path: Path): Reference[] {
  const name = typeof text === "string" ? accountInTarget(text) : undefined;
  return name === undefined ? [] : [{ kinds: ["account"], name, path, form: "address" }];
}

function inPhrase(text: string, path: Path): Reference[] {
  return text.includes("{{")
    ? entitiesInPhrase(text).map((name) => ({ kinds: ["entity"], name, path, form: "phrase" }))
    : [];
}

function inCommand(text: string, path: Path): Reference[] {
  return entitiesInCommand(text).map((name) => ({ kinds: ["entity"], name, path, form: "command" }));
}

function inEach<T>(
  items: readonly T[] | undefined,
  path: Path,
  find: (item: T, path: Path) => Reference[],
): Reference[] {
  return items?.flatMap((item, index) => find(item, [...path, index])) ?? [];
}

function asContext(name: string, path: Path): Reference[] {
  return named(CONTEXT, name, path);
}

function inField(control: Control, value: unknown, path: () => Path): Reference[] {
  if (control.kind === "target") return inAddress(value, path());
  if (control.kind !== "pick" || control.from === "secret") return [];
  return named([control.from === "enterable" ? "context" : control.from], value, path());
}

export function referencesInListener(listener: Listener, base: Path = []): Reference[] {
  const inSteps = [...walkSteps(listener.do, [...base, "do"])].flatMap(({ step, path, open }) =>
    Object.entries(open?.action.fields ?? {}).flatMap(([key, { control }]) =>
      inField(control, open?.values[key], () => [...path, ...pathOfField(step, key)]),
    ),
  );
  return [
    ...inEach(listener.phrases, [...base, "phrases"], inPhrase),
    ...inEach(listener.commands, [...base, "commands"], inCommand),
    ...inEach(listener.in, [...base, "in"], asContext),
    ...inEach(listener.notIn, [...base, "notIn"], asContext),
    ...inSteps,
  ];
}

export function referencesInEntity({ phrases }: Entity, base: Path = []): Reference[] {
  return inEach(phrases, [...base, "phrases"], (entry, path) =>
    typeof entry === "string" ? inPhrase(entry, path) : inEach(entry.say, [...path, "say"], inPhrase),
  );
}

export function referencesInContext({ channels }: Context, base: Path = []): Reference[] {
  return inEach(channels, [...base, "channels"], inAddress);
}

export function referencesInTest({ turns }: SavedTest, base: Path = []): Reference[] {
  return inEach(turns, [...base, "turns"], (turn, path) => [
    ...named(["listener"], turn.listener, [...path, "listener"]),
    ...named(["listener"], turn.schedule, [...path, "schedule"]),
    ...named(["notifier"], turn.notifier, [...path, "notifier"]),
    ...named(["account", "source"], turn.via, [...path, "via"]),
    ...inEach(turn.contexts, [...path, "contexts"], asContext),
  ]);
}

/** Every text in the bot that names this thing, with what it lies in. */
export function usesOf(bot: Bot, kind: UsedKind, name: string): Use[] {
  return usesOfKind(bot, kind).filter((use) => use.name === name);
}

/** Every use of anything of a kind, in one pass: for counts beside a list. */
export function usesOfKind(draft: Bot, kind: UsedKind): Use[] {
  const bot = plain(draft);
  const within = (owner: PartKind, ownerName: string, references: Reference[]) =>
    references
      .filter((reference) => reference.kinds.includes(kind))
      .map((reference) => ({ ...reference, owner: { kind: owner, name: ownerName } }));
  const entities = kind === "entity" ? Object.entries(bot.entities ?? {}) : [];
  return [
    ...Object.entries(bot.queues ?? {}).flatMap(([id, { notifier }]) =>
      within("queue", id, named(["notifier"], notifier, ["queues", id, "notifier"])),
    ),
    ...Object.entries(bot.contexts ?? {}).flatMap(([id, context]) =>
      within("context", id, referencesInContext(context, ["contexts", id])),
    ),
    ...entities.flatMap(([id, entity]) => within("entity", id, referencesInEntity(entity, ["entities", id]))),
    ...bot.listeners.flatMap((listener, index) =>
      within("listener", listener.id, referencesInListener(listener, ["listeners", index])),
    ),
    ...(bot.tests ?? []).flatMap((test, index) => within("test", test.name, referencesInTest(test, ["tests", index]))),
  ];
}
