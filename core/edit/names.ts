import { type PartKind, partsOf } from "../bot/parts";
import type { Bot } from "../bot/schema";
import { ANY, BUILTIN_CONTEXTS } from "../contexts/conditions";
import { ENTITY_NAME } from "../language/phrase";
import { plain } from "./fix";

/** An account or a source is a context too, so these three share their names. */
const CONTEXT_KINDS: readonly PartKind[] = ["account", "source", "context"];
const RESERVED = [ANY, ...BUILTIN_CONTEXTS.map(({ name }) => name)];
const ID = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;

export function kindsSharingNames(kind: PartKind): readonly PartKind[] {
  return CONTEXT_KINDS.includes(kind) ? CONTEXT_KINDS : [kind];
}

/** The names that a new thing of this kind cannot have. */
export function takenNames(bot: Bot, kind: PartKind): string[] {
  const names = kindsSharingNames(kind).flatMap((other) => partsOf(plain(bot), other).map(([name]) => name));
  return CONTEXT_KINDS.includes(kind) ? [...RESERVED, ...names] : names;
}

/** `wanted` if it is free, or else `wanted-2`, `wanted-3`… */
export function uniqueName(wanted: string, taken: Iterable<string>): string {
  return createNamer(taken)(wanted);
}

/** As `uniqueName`, for many names in a row. Each name that it gives is then taken. */
export function createNamer(taken: Iterable<string>): (wanted: string) => string {
  const used = new Set(taken);
  const counts = new Map<string, number>();
  return (wanted) => {
    const [, base = "", number = "1"] = /^(.+)-([1-9]\d{0,5})$/s.exec(wanted) ?? [];
    // A copy of greet-2 is greet-3, but a copy of error-404 is error-404-2.
    const stem = used.has(base) ? base : wanted;
    let count = counts.get(stem) ?? (stem === base ? Number(number) : 1);
    let name = wanted;
    while (used.has(name)) name = `${stem}-${++count}`;
    counts.set(stem, count);
    used.add(name);
    return name;
  };
}

/** Why a thing of this kind cannot have this name, if it cannot. `now` is its present name. */
export function nameProblem(bot: Bot, kind: PartKind, name: string, now?: string): string | undefined {
  if (name === now) return undefined;
  if (name.trim() === "") return "It needs a name.";
  if (name.trim() !== name) return "A name cannot start or end with a space.";
  if (kind === "entity" && /^core(\.|$)/.test(name))
    return "Names that start with “core.” are for the built-in entities.";
  if ((kind === "entity" && !ENTITY_NAME.test(name)) || ((kind === "account" || kind === "source") && !ID.test(name)))
    return "Use letters, digits, hyphens and dots, without spaces.";
  if (CONTEXT_KINDS.includes(kind) && RESERVED.includes(name)) return `“${name}” is the name of a built-in context.`;
  const holder = kindsSharingNames(kind).find((other) => partsOf(plain(bot), other).some(([taken]) => taken === name));
  return holder && `There is already ${/^[ae]/.test(holder) ? "an" : "a"} ${holder} called “${name}”.`;
}
