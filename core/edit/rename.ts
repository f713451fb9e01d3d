import { type PartKind, partsOf, setSection } from "../bot/parts";
import type { Bot } from "../bot/schema";
import { valueAt } from "../bot/value-at";
import { renameEntityInCommand, renameEntityInPhrase } from "../language/captures";
import { plain, setAt } from "./fix";
import { nameProblem } from "./names";
import { type Reference, usesOfKind } from "./references";

// Each of these throws the words of `nameProblem` for a name that cannot be used, and then changes nothing.

export function renameEntity(bot: Bot, from: string, to: string): void {
  renamePart(bot, "entity", from, to);
}

export function renameContext(bot: Bot, from: string, to: string): void {
  renamePart(bot, "context", from, to);
}

export function renameAccount(bot: Bot, from: string, to: string): void {
  renamePart(bot, "account", from, to);
}

export function renameListener(bot: Bot, from: string, to: string): void {
  const ids = plain(bot).listeners.map(({ id }) => id);
  // Where two share an id by mistake, the later one is renamed and the uses stay with the first.
  const twin = ids.lastIndexOf(from);
  if (twin === ids.indexOf(from)) renamePart(bot, "listener", from, to);
  else if (from !== to) {
    refuse(nameProblem(bot, "listener", to));
    setAt(bot, ["listeners", twin, "id"], to);
  }
}

export function renamePart(bot: Bot, kind: PartKind, from: string, to: string): void {
  if (from === to || !partsOf(plain(bot), kind).some(([name]) => name === from)) return;
  refuse(nameProblem(bot, kind, to));
  renameAll(bot, kind, new Map([[from, to]]));
}

function refuse(problem: string | undefined): void {
  if (problem) throw new Error(problem);
}

/** Many at once, to names that are known to be free. Each thing keeps its place in the file. */
export function renameAll(bot: Bot, kind: PartKind, names: ReadonlyMap<string, string>): void {
  if (names.size === 0) return;
  const uses = kind === "queue" || kind === "synonym" || kind === "test" ? [] : usesOfKind(bot, kind);
  for (const { name, path, form } of uses) {
    const to = names.get(name);
    if (to !== undefined) setAt(bot, path, renamedIn(String(valueAt(bot, path)), form, name, to));
  }
  if (kind !== "listener" && kind !== "test") {
    setSection(
      bot,
      kind,
      partsOf(bot, kind).map(([name, part]) => [names.get(name) ?? name, part]),
    );
    return;
  }
  for (const [index, [name]] of partsOf(plain(bot), kind).entries()) {
    if (names.has(name))
      setAt(bot, kind === "test" ? ["tests", index, "name"] : ["listeners", index, "id"], names.get(name));
  }
}

function renamedIn(text: string, form: Reference["form"], from: string, to: string): string {
  switch (form) {
    case "name":
      return to;
    case "phrase":
      return renameEntityInPhrase(text, from, to);
    case "command":
      return renameEntityInCommand(text, from, to);
    case "address":
      return to + text.slice(text.indexOf("/"));
  }
}
