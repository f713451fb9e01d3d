import type { Builtin } from "../entities/builtin";
import { WORD } from "../entities/own/names";
import { ownReadings } from "../entities/own/read";
import type { Json } from "../json";
import { spellingOf } from "../language/text";
import { countWords, isGlued, isUnspaced, type Token, tokenAt } from "../language/tokens";
import { endOf, type Scene, startOf } from "./scene";
import { mayEndCapture } from "./walk";

/** One way to read an entity or a regular expression from some token. */
export interface TokenReading {
  /** The token after it. */
  to: number;
  words: number;
  loose: number;
  /** Set once `value` has given undefined. */
  rejected: boolean;
  /** Worked out only for a reading that would be part of a match, since it may run a script. */
  value(): Json | undefined;
}

const NONE: readonly TokenReading[] = [];
const FIRST_RUN = /[\p{L}\p{N}]+|./suy;
const LONGEST_WORD = 64;

/** Works out the readings of `key` from a token once for each message. None start inside a written word. */
export function remembered(
  scene: Scene,
  key: unknown,
  at: number,
  read: () => TokenReading[],
): readonly TokenReading[] {
  const token = scene.tokens[at];
  if (!token || token.joint) return NONE;
  scene.readings ??= new Map();
  let known = scene.readings.get(key);
  if (!known) {
    known = [];
    scene.readings.set(key, known);
  }
  known[at] ??= read();
  return known[at];
}

/** Every way to read an entity other than `core.text` from a token, the longest first. */
export function entityReadings(scene: Scene, name: string, at: number): readonly TokenReading[] {
  return remembered(scene, name, at, () => {
    if (name === WORD) return wordReadings(scene, at);
    const { builtins, own } = scene.setting.entities;
    const builtin = builtins.get(name);
    if (builtin) return builtinReadings(scene, builtin, at);
    const entity = own.get(name);
    return entity ? ownReadings(scene, entity, at) : [];
  });
}

function builtinReadings(scene: Scene, builtin: Builtin, at: number): TokenReading[] {
  const { text, tokens, setting, message } = scene;
  const start = startOf(scene, at);
  FIRST_RUN.lastIndex = start;
  scene.budget.spend(1);
  if (!builtin.mayStart(FIRST_RUN.exec(text)?.[0].toLowerCase() ?? "")) return [];
  scene.budget.spend(20);
  const moment = { now: message.when, timezone: setting.timezone, dateOrder: setting.dateOrder };
  return builtin.read(text, start, moment).flatMap(({ end, value }) => {
    const to = tokenAt(tokens, end, at);
    scene.budget.spend(to - at);
    if (to === at || endOf(scene, to) !== end) return [];
    const words = builtin.wildcard ? 0 : countWords(text, tokens, at, to);
    return { to, words, loose: builtin.wildcard ? to - at : 0, rejected: false, value: () => value };
  });
}

/** A word may be joined up (living-room, node.js), and in a script without spaces it is any run of characters. */
function wordReadings(scene: Scene, at: number): TokenReading[] {
  const { text, tokens, clean } = scene;
  const readings: TokenReading[] = [];
  for (let index = at; index < at + LONGEST_WORD && (index === at || isGlued(tokens, index)); index++) {
    const token = tokens[index] as Token;
    const joins = index > at && tokens[index - 1]?.isWord && "-.".includes(text.charAt(token.start));
    if (!token.isWord && !joins) break;
    const to = index + 1;
    if (!token.isWord || !mayEndCapture(scene, to)) continue;
    const value = (): string => spellingOf(clean, startOf(scene, at), endOf(scene, to));
    // Characters of an unspaced script count as wildcard, so that the phrase's own words are not swallowed.
    readings.push({ to, words: 1, loose: isUnspaced(text, token) ? to - at : 0, rejected: false, value });
  }
  scene.budget.spend(readings.length);
  return readings.reverse();
}
