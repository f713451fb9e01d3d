import { type Json, type JsonRecord, own } from "../../json";
import type { PhraseStep } from "../../language/steps";
import { spellingOf } from "../../language/text";
import { fold } from "../../language/word";
import { LIMITS } from "../../limits";
import { Overrun } from "../../matching/budget";
import { endOf, type Scene, startOf } from "../../matching/scene";
import { type TokenReading, tokenReading } from "../../matching/token-reading";
import { settle, valuesOf } from "../../matching/trail";
import { advance, type Thread, threadAt } from "../../matching/walk";
import { convert } from "./convert";
import type { OwnEntity, Saying } from "./entity";

/** In steps of the budget, for each entry that is tried and each way in which it is read. */
const WAY_COST = 8;

interface Way {
  saying: Saying;
  thread: Thread;
}

/** Every way to read one of a person's entities from a token: the longest first, then in the order of the entries. */
export function ownReadings(scene: Scene, entity: OwnEntity, at: number): TokenReading[] {
  const candidates = entity.index.startingAt(scene.tokens, at, scene.budget);
  if (candidates.length === 0) return [];
  if (scene.depth >= LIMITS.nesting)
    throw new Overrun(`Matching was cut short at the limit of entities nested ${LIMITS.nesting} deep.`);
  scene.depth++;
  try {
    const found: Way[] = [];
    for (const index of candidates) {
      const saying = entity.sayings[index] as Saying;
      const threads = threadsOf(entity.stepsOf(saying), scene, at);
      scene.budget.spend(WAY_COST * (1 + threads.length));
      for (const thread of threads) if (thread.trail) found.push({ saying, thread });
    }
    if (found.length > 1) found.sort((a, b) => b.thread.at - a.thread.at || asTyped(b, scene) - asTyped(a, scene));
    return found.map((way) => readingOf(entity, way, scene));
  } finally {
    scene.depth--;
  }
}

/** “Jan” and “January” hear each other, so the one that was typed goes first. */
function asTyped({ saying, thread }: Way, scene: Scene): number {
  return Number(saying.plain !== undefined && fold(saying.plain) === fold(textOf(thread, scene)));
}

function threadsOf(steps: readonly PhraseStep[], scene: Scene, at: number): readonly Thread[] {
  for (;;) {
    const threads = advance(steps, [threadAt(at)], { scene, from: 0, to: scene.tokens.length });
    if (threads.filter(settle).length === threads.length) return threads;
  }
}

function textOf({ start, at }: Thread, scene: Scene): string {
  return spellingOf(scene.clean, startOf(scene, start), endOf(scene, at));
}

function readingOf(entity: OwnEntity, { saying, thread }: Way, scene: Scene): TokenReading {
  return tokenReading(thread.at, thread.words, thread.loose, () => valueFor(entity, saying, thread, scene));
}

function valueFor(entity: OwnEntity, saying: Saying, thread: Thread, scene: Scene): Json | undefined {
  if (saying.value !== undefined && !entity.convert) return saying.value;
  const text = textOf(thread, scene);
  scene.budget.spend(WAY_COST + (text.length >> 2));
  const captured = valuesOf(thread, scene);
  const value = saying.value === undefined ? composedValue(saying, captured, text) : saying.value;
  return entity.convert ? convert(entity.name, entity.convert, { text, value, ...captured }, scene) : value;
}

function composedValue({ captures }: Saying, captured: JsonRecord, text: string): Json {
  const [only, ...others] = new Set(captures.map(({ name }) => name));
  if (others.length > 0) return captured;
  const value = only === undefined ? undefined : own(captured, only);
  return value === undefined ? text : value;
}
