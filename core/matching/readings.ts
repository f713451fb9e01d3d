import type { Builtin } from "../entities/builtin";
import { WORD } from "../entities/own/names";
import { ownReadings } from "../entities/own/read";
import { spellingOf } from "../language/text";
import { countWords, isGlued, isUnspaced, keyOf, type Token, tokenAt } from "../language/tokens";
import { endOf, type Scene, startOf } from "./scene";
import { type TokenReading, tokenReading } from "./token-reading";
import { mayEndCapture } from "./walk";

const NONE: readonly TokenReading[] = [];
const FIRST_RUN = /[\p{L}\p{N}]+|./suy;
const LONGEST_WORD = 64;
/** In steps of the budget. */
const BUILTIN_COST = 40;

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
    known = new Array(scene.tokens.length);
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
  scene.budget.spend(BUILTIN_COST);
  const moment = { now: message.when, timezone: setting.timezone, dateOrder: setting.dateOrder };
  const readings: TokenReading[] = [];
  for (const { end, value } of builtin.read(text, start, moment)) {
    const to = tokenAt(tokens, end, at);
    scene.budget.spend(to - at);
    if (to === at || endOf(scene, to) !== end) continue;
    const words = builtin.wildcard ? 0 : countWords(text, tokens, at, to);
    readings.push(tokenReading(to, words, builtin.wildcard ? to - at : 0, () => value));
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
