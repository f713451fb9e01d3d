import type { Json } from "../../json";
import type { Capture } from "../../language/captures";
import { errorOf, problemOf } from "../../language/mistake";
import { isPlainPhrase, parsePhrase } from "../../language/phrase";
import { compilePhrase, type PhraseStep, plainTokensOf } from "../../language/steps";
import type { Synonyms } from "../../language/synonyms";
import { type Skeleton, skeletonOf, skeletonsOf } from "../../matching/skeleton";
import { createWordIndex, type WordIndex } from "../../matching/word-index";
import type { Path, Problem } from "../../problem";
import type { Scripts } from "../../scripts";
import type { Entity, Entry } from "../schema";

/** One way to say an entry. */
export interface Saying {
  source: string;
  /** Its text, when it is nothing but literal words. */
  plain: string | undefined;
  /** Most of a long list is never said, so plain words are compiled only when they are: see `stepsOf`. */
  steps: PhraseStep[] | undefined;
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
  stepsOf(saying: Saying): PhraseStep[];
  /** The sayings that refer to entities. */
  composed: Array<{ saying: Saying; path: Path }>;
  convert: string | undefined;
  problems: Problem[];
  /** Its script has a mistake. A mistake in one entry costs only that entry. */
  broken: boolean;
}

const NO_CAPTURES: Capture[] = [];
const LOOK_AHEAD = 32;

export function compileEntity(
  name: string,
  written: Entity,
  { synonyms, scripts }: { synonyms: Synonyms; scripts: Scripts },
  previous?: OwnEntity,
): OwnEntity {
  const recall = recallFrom(previous?.sayings ?? []);
  const problems: Problem[] = [];
  const sayings: Saying[] = [];
  const composed: OwnEntity["composed"] = [];

  function add(source: string, fixed: Json | undefined, entry: number, way?: number): void {
    let saying = recall(source) ?? plainSaying(source, synonyms);
    if (!saying || saying.captures.length > 1) {
      if (source.trim() === "") return;
      const { steps, captures, mistakes } = compilePhrase(source, synonyms, true);
      for (const mistake of mistakes) problems.push(problemOf(mistake, pathOf(name, entry, way), source));
      if (mistakes.some(({ severity }) => severity === "error")) return;
      const plain = plainText(source);
      saying = { source, plain, steps, captures, skeletons: skeletonsOf(steps), value: plain };
    }
    const value = fixed === undefined ? saying.plain : fixed;
    if (saying.value !== value) saying = { ...saying, value };
    sayings.push(saying);
    if (saying.captures.some(({ entity }) => entity)) composed.push({ saying, path: pathOf(name, entry, way) });
  }

  written.phrases.forEach((entry, index) => {
    if (typeof entry === "string") add(entry, undefined, index);
    else for (const [way, source] of entry.say.entries()) add(source, fixedValue(entry), index, way);
  });
  if (sayings.length === 0 && problems.length === 0)
    problems.push({ severity: "warning", path: ["entities", name], message: `“${name}” has no entries yet.` });

  const convert = written.convert?.trim() ? written.convert : undefined;
  const syntaxError = convert && scripts.check(convert);
  if (syntaxError) problems.push(problemOf(errorOf(syntaxError), ["entities", name, "convert"], convert));
  const index = createWordIndex(sayings.map(({ skeletons }) => skeletons));
  const stepsOf = compileSaying.bind(null, synonyms);
  return { name, written, sayings, index, stepsOf, composed, convert, problems, broken: Boolean(syntaxError) };
}

function plainSaying(source: string, synonyms: Synonyms): Saying | undefined {
  const tokens = plainTokensOf(source, synonyms)?.tokens;
  if (!tokens) return undefined;
  return {
    source,
    plain: source,
    steps: undefined,
    captures: NO_CAPTURES,
    skeletons: [skeletonOf(tokens)],
    value: source,
  };
}

function compileSaying(synonyms: Synonyms, saying: Saying): PhraseStep[] {
  saying.steps ??= compilePhrase(saying.source, synonyms, true).steps;
  return saying.steps;
}

function pathOf(name: string, entry: number, way: number | undefined): Path {
  return ["entities", name, "phrases", entry, ...(way === undefined ? [] : ["say", way])];
}

/** An edit leaves most entries in their order, so each is looked for just after the last one that was found. */
function recallFrom(earlier: readonly Saying[]): (source: string) => Saying | undefined {
  let next = 0;
  return (source) => {
    for (let at = next; at < Math.min(next + LOOK_AHEAD, earlier.length); at++) {
      if (earlier[at]?.source !== source) continue;
      next = at + 1;
      return earlier[at];
    }
    return undefined;
  };
}

function plainText(source: string): string | undefined {
  if (source && isPlainPhrase(source)) return source;
  const { nodes } = parsePhrase(source);
  return nodes.length === 1 && nodes[0]?.kind === "words" ? nodes[0].text : undefined;
}

function fixedValue({ say, value }: Exclude<Entry, string>): Json | undefined {
  return value === undefined ? plainText(say[0] ?? "") : value;
}
