import { TEXT, WORD } from "../entities/own/names";
import { quotedChoice } from "../language/mistake";
import { mayBeEmpty, type PhraseStep } from "../language/steps";
import { sentSpan } from "../language/text";
import type { Span } from "../problem";
import type { Miss } from "../triggers/trigger";
import { bodyWalk } from "./hear-phrase";
import { endOf, type Scene, startOf } from "./scene";
import { startsOf } from "./starts";
import { marksOf, settle } from "./trail";
import { advance, type Thread } from "./walk";

/** The steps from `from` up to `to`, as they were found in the message. */
interface Stretch {
  from: number;
  to: number;
  thread: Thread;
}

/** Finds the longest stretch of a phrase that is in the message, and says what goes wrong at its edge. */
export function missOfPhrase(phrase: readonly PhraseStep[], whole: boolean, scene: Scene): Miss | undefined {
  const steps = phrase.flatMap((step): PhraseStep[] =>
    step.kind === "words" ? step.words.map((word) => ({ kind: "words", words: [word] })) : [step],
  );
  const stretch = longestStretch(steps, scene);
  if (!stretch) return undefined;
  const { from, to, thread } = stretch;
  const marks = marksOf(thread, scene);
  const [before, after] = [wordNear(scene, thread.start - 1, -1), wordNear(scene, thread.at, 1)];
  const missAt = (word: Span | undefined, reason: (found: string) => string, otherwise: string): Miss =>
    word
      ? {
          marks,
          failedAt: sentSpan(scene.clean, word.start, word.end),
          reason: reason(scene.text.slice(word.start, word.end)),
        }
      : { marks, reason: otherwise };

  if (to < steps.length) {
    const wanted = describe(steps.slice(to, to + 1), scene);
    return missAt(
      after,
      (found) => `Expected ${wanted} but found “${found}”.`,
      `Lacks ${describe(steps.slice(to), scene)}.`,
    );
  }
  if (!mayBeEmpty(steps.slice(0, from))) {
    const wanted = describe(steps.slice(0, from), scene);
    const first = wordNear(scene, thread.start, 1);
    if (!before) return missAt(first, () => `Lacks ${wanted}.`, `Lacks ${wanted}.`);
    return missAt(before, (found) => `Expected ${wanted} but found “${found}”.`, "");
  }
  const extra = whole ? (before ?? after) : undefined;
  return missAt(extra, (found) => `Must be the whole message, which also has “${found}”.`, "Is only part of a word.");
}

function longestStretch(steps: readonly PhraseStep[], scene: Scene): Stretch | undefined {
  const walk = { ...bodyWalk(scene), to: scene.tokens.length };
  let best: Stretch | undefined;
  for (let from = 0; from < steps.length; from++) {
    let threads: readonly Thread[] = startsOf([], false, walk);
    for (let to = from + 1; to <= steps.length && threads.length > 0; to++) {
      threads = advance(steps.slice(to - 1, to), threads, walk).filter(settle);
      for (const thread of threads) {
        const gain = thread.words - (best?.thread.words ?? 0);
        const goesFurther = gain === 0 && best?.from === from && best.to < to;
        if (gain > 0 || goesFurther) best = { from, to, thread };
      }
    }
  }
  return best;
}

/** The nearest written word in one direction that a phrase cannot pass over. */
function wordNear(scene: Scene, start: number, direction: 1 | -1): Span | undefined {
  const { tokens } = scene;
  let from = start;
  while (tokens[from]?.optional) from += direction;
  if (!tokens[from]) return undefined;
  let to = from + 1;
  while (tokens[from]?.joint) from--;
  while (tokens[to]?.joint) to++;
  return { start: startOf(scene, from), end: endOf(scene, to) };
}

export function describeEntity(name: string, { setting }: Scene): string {
  if (name === TEXT) return "some words";
  const label = name === WORD ? "word" : setting.entities.builtins.get(name)?.label.toLowerCase();
  return label ? `${/^[aeio]/.test(label) ? "an" : "a"} ${label}` : `something that fits ${name}`;
}

/** “what is for” and a date */
function describe(steps: readonly PhraseStep[], scene: Scene): string {
  return steps
    .filter((step) => !mayBeEmpty([step]))
    .map((step) => describeStep(step, scene))
    .join(" and ")
    .replaceAll("” and “", " ")
    .replaceAll(" 's", "'s");
}

function describeStep(step: PhraseStep, scene: Scene): string {
  switch (step.kind) {
    case "words":
      return quotedChoice([step.words.map(({ key }) => key).join(" ")]);
    case "choice":
      return `either ${step.options
        .slice(0, 4)
        .map((option) => describe(option, scene))
        .join(" or ")}`;
    case "entity":
      return describeEntity(step.entity, scene);
    case "regex":
      return `text that fits ${step.source}`;
    case "mention":
      return "a mention of the bot";
  }
}
