import { evaluate } from "../templates/render";
import type { Scope } from "../templates/scope";
import { show } from "../templates/show";
import { isOwnerKind, needOwner, type Owner, type OwnerKind, type Scene } from "./owner";
import type { VariablePath } from "./variables";

const NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_-]*";
const START = new RegExp(`^(\\w+)\\.(${NAME})`, "u");
const KEY = new RegExp(`\\.(${NAME})|\\[((?:"[^"]*"|'[^']*'|\\[[^\\]]*\\]|[^\\]["'])+)\\]`, "guy");

export const REFERENCE_ADVICE =
  "Start with whose it is and then name it, as in user.pints, channel.karma[nick], network.seen[who] or bot.count.";

/** A stored variable as an action names it: `user.pints`, `bot.karma[nick]`. */
export interface Reference {
  kind: OwnerKind;
  name: string;
  /** An expression for each key. */
  keys: string[];
}

/** Whether a template could read a variable of this name. */
export function isVariableName(text: string): boolean {
  return (
    new RegExp(`^${NAME}$`, "u").test(text) && !/^(true|false|nil|null|empty|blank|and|or|not|contains)$/.test(text)
  );
}

export function parseReference(text: string): Reference | undefined {
  const [start = "", kind = "", name = ""] = START.exec(text.trim()) ?? [];
  if (!isOwnerKind(kind)) return undefined;
  const rest = text.trim().slice(start.length);
  const keys = [...rest.matchAll(KEY)];
  if (keys.map(([whole]) => whole).join("") !== rest) return undefined;
  return { kind, name, keys: keys.map(([, written, computed]) => computed ?? `"${written}"`) };
}

/** The place in memory that a reference means, here and now. */
export function resolveReference(text: string, scene: Scene, scope: Scope): [Owner, VariablePath] {
  const reference = parseReference(text);
  if (!reference) throw new Error(REFERENCE_ADVICE);
  const keys = reference.keys.map((key) => show(evaluate(key, scope)));
  if (keys.includes("")) throw new Error(`The key in ${text} is empty.`);
  return [needOwner(scene, reference.kind), [reference.name, ...keys]];
}
