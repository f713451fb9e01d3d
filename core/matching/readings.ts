import type { Builtin } from "../entities/builtin";
import { WORD } from "../entities/own/names";
import { ownReadings } from "../entities/own/read";
import { spellingOf } from "../language/text";
import { countWords, isGlued, isUnspaced, keyOf, type Token, tokenAt } from "../language/tokens";
import { endOf, type Scene, startOf } from "./scene";
import { type TokenReading, tokenReading } from "./token-reading";
import { mayEndCapture } from "./walk";

const NONE: readonly TokenReading[] = [];
const FIRST_RUN = /[\p{L}\p{N}]{1,64}|./suy;
const LONGEST_WORD = 64;
/** In steps of the budget: to look for a built-in entity, and for each reading that is found. */
const BUILTIN_COST = 60;
const FOUND_COST = 200;
/** Digits can start nearly every rule of a grammar, even where none of them is accepted in the end. */
const DIGITS_COST = 250;

/** Works out the readings of `key` from a token once for each message. None start inside a written word. */
export function remembered<Key>(
  scene: Scene,
  key: Key,
  at: number,
  read: (scene: Scene, key: Key, at: number) => readonly TokenReading[],
): readonly TokenReading[] {
  const token = scene.tokens[at];
  if (!token || token.joint) return NONE;
  scene.readings ??= new Map();
  let known = scene.readings.get(key);
  if (!known) {
    known = new Array(scene.tokens.length);
    scene.readings.set(key, known);
  }
  known[at] ??= read(scene, key, at);
  return known[at];
}

/** Every way to read an entity other than `core.text` from a token, the longest first. */
export function entityReadings(scene: Scene, name: string, at: number): readonly TokenReading[] {
  return remembered(scene, name, at, readEntity);
}

function readEntity(scene: Scene, name: string, at: number): readonly TokenReading[] {
  if (name === WORD) return wordReadings(scene, at);
  const { builtins, own } = scene.setting.entities;
  const builtin = builtins.get(name);
  if (builtin) return builtinReadings(scene, builtin, at);
  const entity = own.get(name);
  return entity ? ownReadings(scene, entity, at) : NONE;
}

/** A quick test, which may say yes too often. */
export function mayStartAt(builtin: Builtin, { text, tokens }: Scene, at: number): boolean {
  const token = tokens[at] as Token;
  const isPlain = token.key === "" && !isGlued(tokens, at + 1);
  if (isPlain) return builtin.mayStart(text.slice(token.start, token.end).toLowerCase());
  FIRST_RUN.lastIndex = token.start;
  return builtin.mayStart(FIRST_RUN.exec(text)?.[0].toLowerCase() ?? "");
}

function builtinReadings(scene: Scene, builtin: Builtin, at: number): readonly TokenReading[] {
  const { text, tokens, setting, message } = scene;
  scene.budget.spend(2);
  if (!mayStartAt(builtin, scene, at)) return NONE;
  scene.budget.spend(/\d/.test(text.charAt(startOf(scene, at))) ? DIGITS_COST : BUILTIN_COST);
  const moment = { now: message.when, timezone: setting.timezone, dateOrder: setting.dateOrder };
  const readings: TokenReading[] = [];
  for (const { end, value } of builtin.read(text, startOf(scene, at), moment)) {
    const to = tokenAt(tokens, end, at);
    scene.budget.spend(to - at + (builtin.wildcard ? 0 : FOUND_COST));
    if (to === at || endOf(scene, to) !== end) continue;
    const words = builtin.wildcard ? 0 : countWords(text, tokens, at, to);
    // The signs that end a nick such as bob_ are left to the phrase only if it needs them.
    const loose = builtin.wildcard ? countWords(text, tokens, at, to) + readings.length : 0;
    readings.push(tokenReading(to, words, loose, () => value));
    // In “45mm” the unit may be left to the phrase, as in `{{core.number}} mm`, where the value is that of the digits.
    if (to === at + 2 && tokens[at + 1]?.joint === "tight" && value === Number(keyOf(text, tokens[at] as Token)))
      readings.push(tokenReading(at + 1, words, 0, () => value));
  }
  return readings;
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
    // Characters of an unspaced script count as wildcard, so that the phrase's own words are not swallowed.
    const loose = isUnspaced(text, token) ? to - at : 0;
    readings.push(tokenReading(to, 1, loose, () => spellingOf(clean, startOf(scene, at), endOf(scene, to))));
  }
  scene.budget.spend(4 * readings.length);
  return readings.reverse();
}
