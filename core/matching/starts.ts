import { NICK, TEXT, WORD } from "../entities/own/names";
import type { PhraseStep } from "../language/steps";
import { isGlued, readsAs, type Token } from "../language/tokens";
import type { Word } from "../language/word";
import { entityReadings, mayStartAt } from "./readings";
import type { Scene } from "./scene";
import { type Thread, threadAt, type Walk } from "./walk";

/** A thread at each token from which the best match of a phrase could start. Leaving out the rest saves time only. */
export function startsOf(steps: readonly PhraseStep[], whole: boolean, walk: Walk): Thread[] {
  const { scene } = walk;
  const [step, next] = steps;
  scene.budget.spend(scene.tokens.length >> 3);
  const word = firstWordOf(step);
  if (word) return threadsWhere(scene, whole, (token) => readsAs(scene.text, token, word));
  if (step?.kind !== "entity" || whole) return threadsWhere(scene, whole, () => true);
  if (step.entity === TEXT) return upToFirstWord(walk);

  if (step.entity === WORD || step.entity === NICK) {
    if (!next) return firstToRead(step.entity, walk);
    const following = firstWordOf(next);
    if (following) return justBefore(following, scene);
  }
  const builtin = scene.setting.entities.builtins.get(step.entity);
  if (builtin?.hint?.test(scene.text) === false) return [];
  scene.budget.spend(scene.tokens.length);
  return threadsWhere(scene, false, (_, at) => !builtin || mayStartAt(builtin, scene, at));
}

function firstWordOf(step: PhraseStep | undefined): Word | undefined {
  return step?.kind === "words" ? step.words[0] : undefined;
}

function threadsWhere({ tokens }: Scene, whole: boolean, fits: (token: Token, at: number) => boolean): Thread[] {
  const starts: Thread[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    if (token.joint !== "tight" && fits(token, at)) starts.push(threadAt(at));
    if (whole && !token.optional) break;
  }
  return starts;
}

/** A wildcard that starts at the first word can end wherever a later one can, and the earlier start wins. */
function upToFirstWord({ scene, from }: Walk): Thread[] {
  const first = scene.tokens.findIndex(({ isWord, joint }, at) => at >= from && isWord && !joint);
  return threadsWhere(scene, false, (_, at) => at <= first);
}

/** Any word or nick counts as much as another, so on its own the first one wins. */
function firstToRead(entity: string, { scene, from, to }: Walk): Thread[] {
  for (let at = from; at < to; at++)
    if (entityReadings(scene, entity, at).some((reading) => reading.to <= to && !scene.tokens[reading.to]?.joint))
      return [threadAt(at)];
  return [];
}

/** A word or a nick has no space in it, so it starts in the last run of text before the word that follows it. */
function justBefore(following: Word, { text, tokens }: Scene): Thread[] {
  const starts: Thread[] = [];
  let done = 0;
  for (let at = 1; at < tokens.length; at++) {
    if (!readsAs(text, tokens[at] as Token, following)) continue;
    let from = Math.max(at - 1, done);
    while (from > done && (tokens[from]?.optional || isGlued(tokens, from))) from--;
    for (; from < at; from++) if (!tokens[from]?.joint) starts.push(threadAt(from));
    done = at;
  }
  return starts;
}
