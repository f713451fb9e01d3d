import { TEXT } from "../entities/own/names";
import type { PhraseStep } from "../language/steps";
import { isPossessive, keyOf, type Token } from "../language/tokens";
import { fold } from "../language/word";
import { readRow } from "./hear-words";
import { entityReadings } from "./readings";
import { regexReadings } from "./regex-readings";
import type { Scene } from "./scene";
import type { TokenReading } from "./token-reading";

/** The steps that a thread has taken, the latest first. `from` and `to` count tokens. */
export interface Trail {
  previous: Trail | undefined;
  step: PhraseStep;
  from: number;
  to: number;
  reading: TokenReading | undefined;
}

/** One way to have read the steps so far. */
export interface Thread {
  start: number;
  /** The next token to read. */
  at: number;
  /** The words that count in the ranking. */
  words: number;
  /** The tokens that wildcards took. */
  loose: number;
  trail: Trail | undefined;
}

/** A scene, and the tokens from which captures may take: the address to the bot is kept out of them. */
export interface Walk {
  scene: Scene;
  from: number;
  to: number;
}

/** In steps of the budget: each reading makes a thread, and those have to be sorted. */
const READING_COST = 3;

export function threadAt(start: number): Thread {
  return { start, at: start, words: 0, loose: 0, trail: undefined };
}

/**
 * Takes every thread through the steps at once, keeping only the best one at each token. So it finds what
 * backtracking would, but a step costs no more than one pass over the message. Threads are in the order of `at`.
 */
export function advance(steps: readonly PhraseStep[], starts: readonly Thread[], walk: Walk): readonly Thread[] {
  let threads = starts;
  for (const step of steps) {
    if (threads.length === 0) break;
    walk.scene.budget.spend(threads.length);
    threads = bestAtEach(take(step, threads, walk));
  }
  return threads;
}

function take(step: PhraseStep, threads: readonly Thread[], walk: Walk): Thread[] {
  switch (step.kind) {
    case "words":
      return takeWords(step, threads, walk.scene);
    case "choice":
      return takeChoice(step.options, threads, walk);
    case "mention":
      return takeMention(step, threads, walk.scene);
    case "entity":
      if (step.entity === TEXT) return takeText(step, threads, walk);
      return takeReadings(step, threads, walk, (at) => entityReadings(walk.scene, step.entity, at));
    case "regex": {
      const taken = takeReadings(step, threads, walk, (at) => regexReadings(walk.scene, step, at));
      return step.regex.testExact("") ? taken.concat(threads) : taken;
    }
  }
}

/** Negative when `a` is the better: more words, then the earlier start, then less left to wildcards. */
function compare(a: Thread, b: Thread): number {
  return b.words - a.words || a.start - b.start || a.loose - b.loose;
}

/** Of equals, the first stays. */
function bestAtEach(threads: Thread[]): Thread[] {
  if (
    threads.length < 2 ||
    threads.every((thread, index) => index === 0 || thread.at > (threads[index - 1] as Thread).at)
  )
    return threads;
  threads.sort((a, b) => a.at - b.at || compare(a, b));
  return threads.filter((thread, index) => index === 0 || thread.at !== threads[index - 1]?.at);
}

function moved(thread: Thread, trail: Omit<Trail, "previous">, words: number, loose: number): Thread {
  const { step, from, to, reading } = trail;
  return {
    start: thread.start,
    at: to,
    words: thread.words + words,
    loose: thread.loose + loose,
    trail: { previous: thread.trail, step, from, to, reading },
  };
}

/** The last token at which a thread's next step may start. A thread passes over nothing before its first step. */
function reach({ at, trail }: Thread, { tokens, budget }: Scene): number {
  let last = at;
  if (trail) while (tokens[last]?.optional) last++;
  budget.spend(last - at);
  return Math.min(last, tokens.length - 1);
}

function takeWords(step: PhraseStep & { kind: "words" }, threads: readonly Thread[], scene: Scene): Thread[] {
  const taken: Thread[] = [];
  for (const thread of threads) {
    const row = readRow(step.words, scene, thread.at, !thread.trail);
    if (row) keep(taken, moved(thread, { step, from: row.from, to: row.to, reading: undefined }, row.words, 0));
  }
  return taken;
}

/** Of two equals that meet, the later one passed over less: it read “C++” where the other read “C”. */
function keep(taken: Thread[], thread: Thread): void {
  const last = taken.at(-1);
  if (last?.at !== thread.at) taken.push(thread);
  else if (compare(thread, last) <= 0) taken[taken.length - 1] = thread;
}

function takeChoice(options: readonly PhraseStep[][], threads: readonly Thread[], walk: Walk): Thread[] {
  const taken: Thread[] = [];
  for (const option of options) for (const thread of advance(option, threads, walk)) taken.push(thread);
  return taken;
}

function takeMention(step: PhraseStep, threads: readonly Thread[], scene: Scene): Thread[] {
  const taken: Thread[] = [];
  for (const thread of threads) {
    for (let from = thread.at, last = reach(thread, scene); from <= last; from++) {
      const to = scene.mentions?.get(from);
      if (to === undefined) continue;
      keep(taken, moved(thread, { step, from, to, reading: undefined }, 1, 0));
      break;
    }
  }
  return taken;
}

/** The latest thread goes first, so that among equals the longer of two earlier readings stays. */
function takeReadings(
  step: PhraseStep,
  threads: readonly Thread[],
  walk: Walk,
  readingsAt: (at: number) => readonly TokenReading[],
): Thread[] {
  const taken: Thread[] = [];
  for (const thread of [...threads].reverse()) {
    const last = Math.min(reach(thread, walk.scene), walk.to - 1);
    for (let from = Math.max(thread.at, walk.from); from <= last; from++) {
      const readings = readingsAt(from);
      walk.scene.budget.spend(1 + READING_COST * readings.length);
      for (const reading of readings) {
        if (reading.rejected || reading.to > walk.to) continue;
        taken.push(moved(thread, { step, from, to: reading.to, reading }, reading.words, reading.loose));
      }
    }
  }
  return taken;
}

/** A wildcard runs from a word to a word. One pass carries along the best thread that could have entered it so far. */
function takeText(step: PhraseStep, threads: readonly Thread[], walk: Walk): Thread[] {
  const { scene } = walk;
  const taken: Thread[] = [];
  let best: Thread | undefined;
  let from = 0;
  let waiting = 0;
  let ready: Thread[] = [];
  const first = threads[0]?.at ?? 0;
  scene.budget.spend(scene.tokens.length - first);
  for (let at = first; at < walk.to; at++) {
    const token = scene.tokens[at] as Token;
    if (threads[waiting]?.at === at) ready.push(threads[waiting++] as Thread);
    if (token.isWord && !token.joint && at >= walk.from) {
      for (const thread of ready) {
        const order = best ? thread.words - best.words || best.start - thread.start : 1;
        const looser = best ? thread.loose - at - (best.loose - from) : 0;
        if (order > 0 || (order === 0 && (looser < 0 || (looser === 0 && from === at)))) [best, from] = [thread, at];
      }
      ready = [];
    } else if (!token.optional && ready.length > 0) ready = [];
    if (best && token.isWord && mayEndCapture(scene, at + 1))
      taken.push(moved(best, { step, from, to: at + 1, reading: undefined }, 0, at + 1 - from));
  }
  return taken;
}

/** A capture ends between written words, or after the “he” of “he's” or the “Ann” of “Ann's”. */
export function mayEndCapture({ text, tokens }: Scene, to: number): boolean {
  if (isPossessive(tokens[to])) return true;
  const joint = tokens[to]?.joint;
  const last = tokens[to - 1];
  return !joint || (joint === "loose" && !!last && keyOf(text, last) === fold(text.slice(last.start, last.end)));
}
