import { type Json, type JsonRecord, own } from "../../json";
import { spellingOf } from "../../language/text";
import { fold } from "../../language/word";
import { LIMITS } from "../../limits";
import { Overrun } from "../../matching/budget";
import { endOf, type Scene, startOf } from "../../matching/scene";
import { type TokenReading, tokenReading } from "../../matching/token-reading";
import { settle, valuesOf } from "../../matching/trail";
import { advance, type Thread, threadAt } from "../../matching/walk";
import { reasonOf } from "../../problem";
import type { OwnEntity, Saying } from "./entity";

/** In steps of the budget. A script that fails may have used all of its time first. */
const SCRIPT_COST = 5000;
const FAILED_SCRIPT_COST = 150_000;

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
      for (const thread of threadsOf(saying, scene, at)) if (thread.trail) found.push({ saying, thread });
    }
    if (found.length > 1) found.sort((a, b) => b.thread.at - a.thread.at || asTyped(b, scene) - asTyped(a, scene));
    return found.map((way) => readingOf(entity, way, scene));
  } finally {
    scene.depth--;
  }
}

/** “Jan” and “January” hear each other, so the one that was typed goes first. */
function asTyped({ saying, thread }: Way, scene: Scene): number {
  return Number(fold(saying.plain ?? "") === fold(textOf(thread, scene)));
}

function threadsOf({ steps }: Saying, scene: Scene, at: number): readonly Thread[] {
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

function convert(name: string, script: string, match: JsonRecord, scene: Scene): Json | undefined {
  const now = scene.message.when;
  // The same message at the same time must match the same way, in an explanation as in a replay.
  let seed = (Math.abs(Math.trunc(now)) % 2_147_483_646) + 1;
  const random = (): number => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  scene.budget.spend(SCRIPT_COST);
  try {
    const value = scene.setting.scripts.run(script, { match }, { now, random });
    return value === null || value === false ? undefined : value;
  } catch (error) {
    scene.trouble ??= `The entity “${name}” could not convert what it read. ${reasonOf(error)}`;
    scene.budget.spend(FAILED_SCRIPT_COST);
    return undefined;
  }
}
