import type { Occasion } from "../contexts/table";
import type { Guess } from "../examples/classifier";
import { spellingOf } from "../language/text";
import type { Hit, TextPattern } from "../triggers/trigger";
import type { Lineup } from "./lineup";
import type { Hold } from "./matcher";
import type { Rule } from "./rules";
import type { Scene } from "./scene";
import { sortFew } from "./sort-few";

/** A listener that matched. */
export interface Contender {
  rule: Rule;
  hit: Hit;
  /** For `examples`. */
  guess?: Guess;
  hold?: Hold;
}

export type RuleFilter = (rule: Rule) => boolean;

/** Negative when `a` wins: by priority, then words matched, then file order. */
export function compareContenders(a: Contender, b: Contender): number {
  const priority = (b.rule.listener.priority ?? 0) - (a.rule.listener.priority ?? 0);
  return priority || b.hit.words - a.hit.words || a.rule.order - b.rule.order;
}

export function mayRun({ hold, guess }: Contender): boolean {
  return !hold && guess?.sure !== false;
}

/** The listeners that match in their contexts, in winning order, with those that are held or unsure among them. */
export function runContest(lineup: Lineup, occasion: Occasion): Contender[] {
  const { scene } = occasion;
  if (!scene) return judged(signalContenders(lineup, occasion, allowedOn(lineup, occasion)), occasion);
  const all = judged(textContenders(lineup, scene, allowedOn(lineup, occasion)), occasion);
  if (lineup.examples.size + lineup.fallbacks.length === 0) return all;

  const allowed = allowedOn(lineup, occasion);
  while (isOpen(all, scene)) {
    const guessed = exampleContenders(
      lineup,
      scene,
      (rule) => allowed(rule) && !all.some((other) => other.rule.order === rule.order),
    );
    all.push(...judged(guessed, occasion));
    if (guessed[0]?.hold?.kind !== "switched-off") break;
  }
  return isOpen(all, scene) ? all.concat(judged(plainContenders(lineup.fallbacks.filter(allowed)), occasion)) : all;
}

function allowedOn({ contexts }: Lineup, occasion: Occasion): RuleFilter {
  return (rule) => contexts.allow(rule.conditions, occasion);
}

function judged(contenders: Contender[], { situation }: Occasion): Contender[] {
  for (const contender of contenders) {
    if (contender.guess?.sure !== false) contender.hold = situation.hold(contender.rule.listener);
  }
  return contenders;
}

/** Whether the next stage is tried. A cooldown means silence, and so does a message that was not read to the end. */
function isOpen(contenders: readonly Contender[], { budget }: Scene): boolean {
  return !budget.refusal && !contenders.some((contender) => mayRun(contender) || contender.hold?.kind === "cooldown");
}

/** The best hit of each listener among the rules that the index offers. */
export function textContenders(lineup: Lineup, scene: Scene, include: RuleFilter): Contender[] {
  const contenders: Contender[] = [];
  for (const place of lineup.index.anywhere(scene.tokens)) {
    const rule = lineup.texts[place] as Rule<TextPattern>;
    const hit = include(rule) ? scene.budget.attempt(() => rule.pattern.hear(scene)) : undefined;
    if (!hit) continue;
    const contender = { rule, hit, guess: undefined, hold: undefined };
    const last = contenders.at(-1);
    if (last?.rule.order !== rule.order) contenders.push(contender);
    else if (hit.words > last.hit.words) contenders[contenders.length - 1] = contender;
  }
  return sortFew(contenders, compareContenders);
}

/** The likeliest listener, sure or not. */
export function exampleContenders(lineup: Lineup, scene: Scene, include: RuleFilter): Contender[] {
  const { classifier, examples, strictness } = lineup;
  const eligible = new Set<string>();
  if (classifier) for (const [id, rule] of examples) if (include(rule)) eligible.add(id);
  if (eligible.size === 0) return [];
  const body = spellingOf(scene.clean, scene.address.start, scene.address.end).trim();
  const [guess] = classifier?.guess(body, strictness, (id) => eligible.has(id)) ?? [];
  const rule = guess && eligible.has(guess.listener) ? examples.get(guess.listener) : undefined;
  return rule ? [{ rule, hit: emptyHit(), guess }] : [];
}

export function signalContenders({ signals }: Lineup, { stimulus }: Occasion, include: RuleFilter): Contender[] {
  if (stimulus.kind === "message") return [];
  const firing = signals.filter((rule) => rule.pattern.fires(stimulus, rule.listener.id) && include(rule));
  return plainContenders(firing.filter((rule, place) => rule.order !== firing[place - 1]?.order));
}

export function plainContenders(rules: readonly Rule[]): Contender[] {
  return rules.map((rule) => ({ rule, hit: emptyHit() })).sort(compareContenders);
}

function emptyHit(): Hit {
  return { words: 0, values: {}, marks: () => [] };
}
