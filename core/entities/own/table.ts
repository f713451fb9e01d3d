import type { Bot } from "../../bot/schema";
import type { Capture } from "../../language/captures";
import { errorOf, type Mistake, problemOf, unknownName } from "../../language/mistake";
import { ENTITY_NAME } from "../../language/phrase";
import type { Synonyms } from "../../language/synonyms";
import type { Problem } from "../../problem";
import type { Scripts } from "../../scripts";
import type { Builtin } from "../builtin";
import { BUILTINS } from "../builtins";
import { endlessEntities } from "./endless";
import { compileEntity, type OwnEntity } from "./entity";
import { TEXT, WORD } from "./names";

/** Every entity that a bot can name. */
export interface EntityTable {
  builtins: ReadonlyMap<string, Builtin>;
  /** Those of its own that can be read. */
  own: ReadonlyMap<string, OwnEntity>;
  /** All of its own, for the next compilation to reuse. */
  compiled: ReadonlyMap<string, OwnEntity>;
  problems: Problem[];
  /** Why a capture cannot use the entity that it names, if it cannot. */
  mistakeIn(capture: Capture): Mistake | undefined;
}

export function compileEntities(
  written: Bot["entities"] = {},
  tools: { synonyms: Synonyms; scripts: Scripts },
  previous?: EntityTable,
): EntityTable {
  const builtins = new Map(BUILTINS.map((builtin) => [builtin.name, builtin]));
  const compiled = new Map<string, OwnEntity>();
  let problems: Problem[] = [];
  for (const [name, entity] of Object.entries(written)) {
    const badName = mistakeInName(name);
    const before = previous?.compiled.get(name);
    if (badName) problems.push({ severity: "error", path: ["entities", name], message: badName });
    else compiled.set(name, before?.written === entity ? before : compileEntity(name, entity, tools, before));
  }

  const endless = endlessEntities(compiled);
  const own = new Map([...compiled].filter(([name, { broken }]) => !broken && !endless.has(name)));
  const known = [WORD, TEXT, ...builtins.keys(), ...compiled.keys()];

  function mistakeIn({ entity, entitySpan }: Capture): Mistake | undefined {
    if (entity === undefined || entity === WORD || entity === TEXT || builtins.has(entity) || own.has(entity)) return;
    if (!compiled.has(entity)) return unknownName("entity", entity, known, entitySpan);
    return errorOf(endless.get(entity) ?? `The entity “${entity}” has a mistake in its script.`, entitySpan);
  }

  for (const entity of compiled.values()) {
    const inEntries = entity.composed.flatMap(({ saying, path }) =>
      saying.captures.flatMap((capture) => mistakeIn(capture) ?? []).map((bad) => problemOf(bad, path, saying.source)),
    );
    if (entity.problems.length + inEntries.length > 0) problems = problems.concat(entity.problems, inEntries);
  }
  return { builtins, own, compiled, problems, mistakeIn };
}

function mistakeInName(name: string): string | undefined {
  if (name.startsWith("core.")) return `“${name}” needs another name: those that start with “core.” are Earshot's own.`;
  return ENTITY_NAME.test(name) ? undefined : `“${name}” cannot be an entity's name. Use letters, digits and dots.`;
}
