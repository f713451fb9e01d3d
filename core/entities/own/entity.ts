import type { Json } from "../../json";
import type { Capture } from "../../language/captures";
import { errorOf, problemOf } from "../../language/mistake";
import { parsePhrase } from "../../language/phrase";
import { compilePhrase, type PhraseStep } from "../../language/steps";
import type { Synonyms } from "../../language/synonyms";
import { type Skeleton, skeletonsOf } from "../../matching/skeleton";
import { createWordIndex, type WordIndex } from "../../matching/word-index";
import type { Path, Problem } from "../../problem";
import type { Scripts } from "../../scripts";
import type { Entity, Entry } from "../schema";

/** One way to say an entry. */
export interface Saying {
  source: string;
  /** Its text, when it is nothing but literal words. */
  plain: string | undefined;
  steps: PhraseStep[];
  captures: Capture[];
  skeletons: Skeleton[];
  /** Absent when the value comes from what was matched. */
  value: Json | undefined;
}

/** One of a person's entities, compiled without regard to the others, so that it can be kept while they change. */
export interface OwnEntity {
  name: string;
  written: Entity;
  /** Those without a mistake. */
  sayings: Saying[];
  index: WordIndex;
  /** The sayings that refer to entities. */
  composed: Array<{ saying: Saying; path: Path }>;
  convert: string | undefined;
  problems: Problem[];
  /** Its script has a mistake. A mistake in one entry costs only that entry. */
  broken: boolean;
}

export function compileEntity(
  name: string,
  written: Entity,
  { synonyms, scripts }: { synonyms: Synonyms; scripts: Scripts },
  previous?: OwnEntity,
): OwnEntity {
  const known = new Map(previous?.sayings.map((saying) => [saying.source, saying]));
  const problems: Problem[] = [];
  const sayings: Saying[] = [];
  const composed: OwnEntity["composed"] = [];

  function add(source: string, fixed: Json | undefined, pathOf: () => Path): void {
    if (source.trim() === "") return;
    let saying = known.get(source);
    if (!saying || saying.captures.length > 1) {
      const { steps, captures, mistakes } = compilePhrase(source, synonyms, true);
      for (const mistake of mistakes) problems.push(problemOf(mistake, pathOf(), source));
      if (mistakes.some(({ severity }) => severity === "error")) return;
      const plain = plainText(source);
      saying = { source, plain, steps, captures, skeletons: skeletonsOf(steps), value: plain };
    }
    const value = fixed === undefined ? saying.plain : fixed;
    if (saying.value !== value) saying = { ...saying, value };
    sayings.push(saying);
    if (saying.captures.some(({ entity }) => entity)) composed.push({ saying, path: pathOf() });
  }

  for (const [index, entry] of written.phrases.entries()) {
    const pathOf = (): Path => ["entities", name, "phrases", index];
    if (typeof entry === "string") add(entry, undefined, pathOf);
    else
      for (const [way, source] of entry.say.entries()) add(source, fixedValue(entry), () => [...pathOf(), "say", way]);
  }
  if (sayings.length === 0 && problems.length === 0)
    problems.push({ severity: "warning", path: ["entities", name], message: `“${name}” has no entries yet.` });

  const convert = written.convert?.trim() ? written.convert : undefined;
  const syntaxError = convert && scripts.check(convert);
  if (syntaxError) problems.push(problemOf(errorOf(syntaxError), ["entities", name, "convert"], convert));
  const index = createWordIndex(sayings.map(({ skeletons }) => skeletons));
  return { name, written, sayings, index, composed, convert, problems, broken: Boolean(syntaxError) };
}

function plainText(source: string): string | undefined {
  const { nodes } = parsePhrase(source);
  return nodes.length === 1 && nodes[0]?.kind === "words" ? nodes[0].text : undefined;
}

function fixedValue({ say, value }: Exclude<Entry, string>): Json | undefined {
  return value === undefined ? plainText(say[0] ?? "") : value;
}
