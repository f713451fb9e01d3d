import type { Conditions } from "../contexts/conditions";
import type { Sampler } from "../language/samples";
import type { Problem } from "../problem";
import type { TextPattern } from "../triggers/trigger";
import { type Contender, plainContenders, textContenders } from "./contest";
import { advantageOf } from "./explain";
import type { Lineup } from "./lineup";
import type { Rule } from "./rules";
import type { Scene } from "./scene";

const SAMPLES = 8;
const OPPOSITES = [
  ["private", "channel"],
  ["irc", "xmpp"],
];

/** A sample of one listener that another one wins. */
interface Defeat {
  sample: string;
  winner: Contender;
  loser: Contender;
}

/** Yields once for each listener at least, so that the caller can stop to breathe. */
export function* overlapsOf(
  lineup: Lineup,
  sampler: Sampler,
  sceneOf: (text: string) => Scene,
): Generator<Problem | undefined> {
  const all = [...lineup.texts, ...lineup.examples.values(), ...lineup.fallbacks, ...lineup.signals];
  const byListener = groupBy(
    all.filter(({ listener }) => listener.enabled !== false),
    ({ order }) => order,
  );
  for (const [order, rules] of byListener) {
    const clash = rules.map(({ conditions }) => contradiction(conditions, conditions, lineup));
    if (clash.every(Boolean)) yield warning(["listeners", order], `This listener can never win: it ${clash[0]}.`);
    else yield textOverlap(rules, lineup, sampler, sceneOf);
  }
  yield* shadowed(lineup.fallbacks);
  const keyed = lineup.signals.filter(({ pattern }) => pattern.key);
  for (const rules of groupBy(keyed, ({ pattern }) => pattern.key).values()) yield* shadowed(rules);
}

function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

function warning(path: Problem["path"], message: string): Problem {
  return { severity: "warning", path, message };
}

/** Why the two can never hold at once, if they cannot. */
function contradiction(a: Conditions, b: Conditions, { contexts }: Lineup): string | undefined {
  const needed = [...a.in, ...b.in];
  const banned = needed.find((name) => a.notIn.includes(name) || b.notIn.includes(name));
  if (banned) return `both needs the context ${banned} and stays quiet in it`;
  const pair = [...OPPOSITES, contexts.origins]
    .map((names) => names.filter((name) => needed.includes(name)).slice(0, 2))
    .find(({ length }) => length === 2);
  return pair && `needs both ${pair.join(" and ")}, which never hold together`;
}

/** Whether `wide` holds whenever `narrow` does. */
function covers(wide: Conditions, narrow: Conditions): boolean {
  const isMet = (name: string): boolean =>
    narrow.in.includes(name) || (name === "conversation" && narrow.in.includes("private"));
  return wide.in.every(isMet) && wide.notIn.every((name) => narrow.notIn.includes(name));
}

function stops({ listener }: Rule): boolean {
  return listener.enabled !== false && !listener.continue;
}

/** Whether the winner is there to win on every occasion on which the loser could. */
function alwaysStops(winner: Rule, loser: Rule): boolean {
  return stops(winner) && !winner.listener.cooldown && covers(winner.conditions, loser.conditions);
}

/** A winner with narrower contexts is a special case, put first on purpose. */
function competes(winner: Rule, loser: Rule, lineup: Lineup): boolean {
  const isSpecialCase = covers(loser.conditions, winner.conditions) && !covers(winner.conditions, loser.conditions);
  return stops(winner) && !isSpecialCase && !contradiction(winner.conditions, loser.conditions, lineup);
}

function textOverlap(
  rules: Rule[],
  lineup: Lineup,
  sampler: Sampler,
  sceneOf: (text: string) => Scene,
): Problem | undefined {
  const defeats: Defeat[] = [];
  let neverWins = true;
  for (const rule of rules) {
    const { texts = [], complete = false } = (rule.pattern as Partial<TextPattern>).samples?.(sampler, SAMPLES) ?? {};
    const lost = texts.flatMap((sample) => defeatOn(sample, rule, lineup, sceneOf(sample)) ?? []);
    const isBeaten = ({ winner }: Defeat): boolean =>
      alwaysStops(winner.rule, rule) && reachesAsFar(winner.rule, rule) && (complete || isSame(winner.rule, rule));
    neverWins &&= texts.length > 0 && lost.filter(isBeaten).length === texts.length;
    defeats.push(...lost);
  }
  const [first] = defeats;
  if (!first) return undefined;
  const { sample, winner, loser } = first;
  const reason = `on “${sample}”, ${advantageOf(winner, loser)}.`;
  const { order, trigger, index } = loser.rule;
  const opening = neverWins ? "This listener can never win" : `This overlaps with “${winner.rule.listener.id}”`;
  return warning(["listeners", order, trigger, index], `${opening}: ${reason}`);
}

/** A phrase is heard among other words too, where a command, an exact text or a whole phrase is not. */
function reachesAsFar(winner: Rule, loser: Rule): boolean {
  if (winner.trigger === "phrases" && !winner.listener.whole) return true;
  if (winner.trigger !== loser.trigger) return winner.trigger === "phrases" && loser.trigger === "exact";
  return winner.trigger === "phrases"
    ? loser.listener.whole === true
    : winner.listener.prefix === loser.listener.prefix;
}

/** The same pattern, but for the names of its captures. */
function isSame(a: Rule, b: Rule): boolean {
  const shape = ({ text }: Rule): string =>
    text
      .toLowerCase()
      .replace(/\{\{[^:}]*:/g, "{{")
      .replace(/(^|\s):[^\s:]+/g, "$1:");
  return a.trigger === b.trigger && shape(a) === shape(b);
}

function defeatOn(sample: string, rule: Rule, lineup: Lineup, scene: Scene): Defeat | undefined {
  const ranked = textContenders(lineup, scene, (other) => other.order === rule.order || competes(other, rule, lineup));
  const place = ranked.findIndex((contender) => contender.rule.order === rule.order);
  const loser = ranked[place];
  const above = ranked.slice(0, Math.max(place, 0));
  const winner = above.find((contender) => alwaysStops(contender.rule, rule)) ?? above[0];
  // A longer phrase that takes a sample from a wildcard is the ranking at work, not a mistake.
  const isMoreSpecific =
    winner && loser && winner.hit.words > loser.hit.words && Object.keys(loser.hit.values).length > 0;
  return winner && loser && !isMoreSpecific ? { sample, winner, loser } : undefined;
}

/** Of rules that all fire together, those that an earlier one always stops. */
function* shadowed(rules: readonly Rule[]): Generator<Problem | undefined> {
  const ranked = plainContenders(rules.filter(({ listener }) => listener.enabled !== false));
  for (const [place, loser] of ranked.entries()) {
    const { order, trigger, index, text } = loser.rule;
    const winner = ranked.find(
      (other, at) => at < place && other.rule.order !== order && alwaysStops(other.rule, loser.rule),
    );
    const path = ["listeners", order, trigger, ...(trigger === "fallback" ? [] : [index])];
    yield winner &&
      warning(
        path,
        `This can never win on “${text}”: ${advantageOf(winner, loser)}, and does not let the next one run.`,
      );
  }
}
