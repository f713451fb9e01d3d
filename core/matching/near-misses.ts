import { hashOf } from "../language/word";
import type { TextPattern } from "../triggers/trigger";
import type { NearMiss } from "./matcher";
import type { Rule } from "./rules";
import { createScene, type Scene } from "./scene";
import { GAP, type Skeleton } from "./skeleton";

const MOST_MISSES = 5;
const MOST_TRIED = 25;
const LEAST_SHARE = 0.25;
/** Sharing only these with a pattern is not coming near it, unless they are half of it. */
const COMMON_WORDS = new Set(
  "a an the is are am was be do does have has will can i you me my it this that of to in on at for and or not"
    .split(" ")
    .map(hashOf),
);

/** The listeners that came nearest to matching, leaving out those whose places in the file are in `matched`. */
export function nearMissesOf(
  rules: ReadonlyArray<Rule<TextPattern>>,
  heard: Scene,
  matched: ReadonlySet<number>,
): NearMiss[] {
  const scene = createScene(heard.message, heard.setting);
  const present = new Set(scene.tokens.flatMap((token) => token.readings ?? token).map(({ hash }) => hash));
  const nearest = rules
    .filter((rule) => !matched.has(rule.order))
    .map((rule) => ({
      rule,
      nearness: (rule.pattern.resembles ?? rule.pattern.skeletons).reduce(
        (most, one) => Math.max(most, nearness(one, present)),
        0,
      ),
    }))
    .filter(({ nearness }) => nearness > 0)
    .sort((a, b) => b.nearness - a.nearness)
    .slice(0, MOST_TRIED);
  const misses = new Map<number, NearMiss>();
  for (const { rule } of nearest) {
    if (misses.size === MOST_MISSES) break;
    const miss = misses.has(rule.order) ? undefined : scene.budget.attempt(() => rule.pattern.miss?.(scene));
    if (miss) misses.set(rule.order, { listener: rule.listener.id, pattern: rule.text, ...miss });
  }
  return [...misses.values()];
}

/** Grows with the number of a pattern's words that the message has, and with their share of the pattern. */
function nearness(skeleton: Skeleton, present: ReadonlySet<number>): number {
  const shared = skeleton.filter((hash) => present.has(hash));
  if (shared.length === 0) return 0;
  const share = shared.length / skeleton.filter((hash) => hash !== GAP).length;
  const least = shared.every((hash) => COMMON_WORDS.has(hash)) ? 2 * LEAST_SHARE : LEAST_SHARE;
  return share >= least ? shared.length * share : 0;
}
