import type { ContextTable } from "../contexts/table";
import type { EntityTable } from "../entities/own/table";
import type { Classifier, Strictness } from "../examples/classifier";
import type { Pattern, TextPattern } from "../triggers/trigger";
import type { Rule } from "./rules";
import { type Skeleton, unanchored } from "./skeleton";
import { createWordIndex, type WordIndex } from "./word-index";

/** A bot's rules, sorted by the stage at which they are tried. */
export interface Lineup {
  /** In file order; the index gives places in this list. */
  texts: ReadonlyArray<Rule<TextPattern>>;
  index: WordIndex;
  /** By the listener's id. */
  examples: ReadonlyMap<string, Rule>;
  fallbacks: readonly Rule[];
  signals: ReadonlyArray<Rule<Pattern & { stage: "signal" }>>;
  contexts: ContextTable;
  classifier: Classifier | undefined;
  strictness: Strictness;
}

/** A longer list is left to its own index, since the shared one is built anew after every edit. */
const MOST_ENTRIES = 500;

export function lineupOf(
  rules: readonly Rule[],
  entities: EntityTable,
  rest: Pick<Lineup, "contexts" | "classifier" | "strictness">,
): Lineup {
  const at = <S extends Pattern["stage"]>(stage: S): Array<Rule<Pattern & { stage: S }>> =>
    rules.filter((rule): rule is Rule<Pattern & { stage: S }> => rule.pattern.stage === stage);
  const texts = at("text");
  return {
    texts,
    index: createWordIndex(texts.map(({ pattern }) => skeletonsToIndex(pattern, entities))),
    examples: new Map(at("examples").map((rule) => [rule.listener.id, rule])),
    fallbacks: at("fallback"),
    signals: at("signal"),
    ...rest,
  };
}

/** A phrase such as `{{greeting}}` has no words of its own, so it is found by those of its entity. */
function skeletonsToIndex({ skeletons, needs }: TextPattern, entities: EntityTable): readonly Skeleton[] {
  const sayings = needs === undefined ? undefined : entities.own.get(needs)?.sayings;
  if (!sayings || sayings.length > MOST_ENTRIES || skeletons.every(({ length }) => length > 0)) return skeletons;
  return sayings.flatMap((saying) => saying.skeletons.map(unanchored));
}
