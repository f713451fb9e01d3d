import type { Occasion } from "../contexts/table";
import { describeDuration } from "../duration";
import {
  type Contender,
  exampleContenders,
  mayRun,
  plainContenders,
  type RuleFilter,
  runContest,
  signalContenders,
  textContenders,
} from "./contest";
import type { Lineup } from "./lineup";
import type { ExplainedMatch, Explanation, Loser } from "./matcher";
import { nearMissesOf } from "./near-misses";
import { createScene } from "./scene";

type Verdict = Pick<Loser, "cause" | "reason">;

/** Runs the very contest that `match` runs, and only then looks at what that left out. */
export function explainOccasion(lineup: Lineup, occasion: Occasion): Explanation {
  const contenders = runContest(lineup, occasion);
  const running = contenders.filter(mayRun);
  const stop = running.findIndex(({ rule }) => !rule.listener.continue);
  const winners = stop < 0 ? running : running.slice(0, stop + 1);
  const losers = contenders
    .filter((one) => !winners.includes(one) && !winners.some(({ rule }) => rule.order === one.rule.order))
    .map((loser): Loser => ({ ...explained(loser), ...verdictOn(loser, winners.at(-1), occasion.stimulus.when) }));

  const { scene, stimulus } = occasion;
  const barred = barredContenders(lineup, occasion, contenders);
  const matched = new Set(
    [...contenders, ...barred].filter(({ guess }) => guess?.sure !== false).map(({ rule }) => rule.order),
  );
  const refusal = scene?.budget.refusal ?? scene?.trouble;
  return {
    contexts: [
      ...new Set([
        ...lineup.contexts.names.filter((name) => lineup.contexts.holds(name, occasion)),
        ...(stimulus.contexts ?? []),
      ]),
    ],
    winners: winners.map(explained),
    losers: [
      ...losers,
      ...barred.map((loser) => ({ ...explained(loser), ...contextVerdict(loser, lineup, occasion) })),
    ],
    nearMisses: scene && !scene.budget.refusal ? nearMissesOf(lineup.texts, scene, matched) : [],
    ...(refusal && { refusal }),
  };
}

/** The listeners that would have matched but for their contexts. */
function barredContenders(lineup: Lineup, occasion: Occasion, contenders: readonly Contender[]): Contender[] {
  const seen = new Set(contenders.map(({ rule }) => rule.order));
  const isBarred: RuleFilter = (rule) => !seen.has(rule.order) && !lineup.contexts.allow(rule.conditions, occasion);
  if (!occasion.scene) return signalContenders(lineup, occasion, isBarred);
  const scene = createScene(occasion.scene.message, occasion.scene.setting);
  const barred = textContenders(lineup, scene, isBarred);
  if (barred.length > 0 || contenders.some((one) => mayRun(one) && one.rule.trigger !== "fallback")) return barred;
  const guessed = exampleContenders(lineup, scene, () => true).filter(
    ({ rule, guess }) => guess?.sure && isBarred(rule),
  );
  return guessed.length > 0 || contenders.some(mayRun) ? guessed : plainContenders(lineup.fallbacks.filter(isBarred));
}

function explained({ rule, hit, guess }: Contender): ExplainedMatch {
  return {
    listener: rule.listener.id,
    trigger: rule.trigger,
    pattern: rule.text,
    values: hit.values,
    marks: hit.marks(),
    words: hit.words,
    ...(guess && { confidence: guess.confidence }),
  };
}

function verdictOn(loser: Contender, winner: Contender | undefined, now: number): Verdict {
  const { hold, guess } = loser;
  if (hold?.kind === "switched-off") return { cause: "switched-off", reason: "It is switched off." };
  if (hold)
    return { cause: "cooldown", reason: `It is cooling down for another ${describeDuration(hold.until - now)}.` };
  if (!winner || guess?.sure === false)
    return { cause: "unsure", reason: "The message is not enough like its examples to be sure." };
  return { cause: "ranking", reason: `${advantageOf(winner, loser)}.` };
}

/** Why one contender ranks above another. */
export function advantageOf(winner: Contender, loser: Contender): string {
  const name = `“${winner.rule.listener.id}”`;
  const [high = 0, low = 0] = [winner.rule.listener.priority, loser.rule.listener.priority];
  if (high !== low) return `${name} has a higher priority (${high} against ${low})`;
  const [more, fewer] = [winner.hit.words, loser.hit.words];
  return more === fewer ? `${name} comes first in the list` : `${name} matches more words (${more} against ${fewer})`;
}

function contextVerdict({ rule }: Contender, { contexts }: Lineup, occasion: Occasion): Verdict {
  const missing = rule.conditions.in.filter((name) => !contexts.holds(name, occasion));
  const present = rule.conditions.notIn.filter((name) => contexts.holds(name, occasion));
  const named = (names: string[]): string => `the context${names.length > 1 ? "s" : ""} ${names.join(" and ")}`;
  const reasons = [
    missing.length > 0 && `Needs ${named(missing)}.`,
    missing.includes("conversation") && "Nobody was talking to the bot.",
    present.length > 0 && `Stays quiet in ${named(present)}.`,
  ];
  return { cause: "context", reason: reasons.filter(Boolean).join(" ") };
}
