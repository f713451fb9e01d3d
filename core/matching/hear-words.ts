import { sentSpan } from "../language/text";
import { readsAs, type Token } from "../language/tokens";
import type { Word } from "../language/word";
import type { Hit } from "../triggers/trigger";
import { endOf, type Scene, startOf } from "./scene";

/** A row of literal words, as it was found. `from` and `to` count tokens. */
export interface Row {
  from: number;
  to: number;
  /** The words that count in the ranking. */
  words: number;
}

/** The token that reads as the word, passing over optional ones; or -1. */
function findWord({ text, tokens, budget }: Scene, word: Word, from: number, mayPass: boolean): number {
  for (let at = from; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    if (readsAs(text, token, word)) return at;
    if (!token.optional || !mayPass) break;
    budget.spend(1);
  }
  return -1;
}

/** Reads the words from the token `at`. Unless they open the phrase, optional tokens may come before them too. */
export function readRow(row: readonly Word[], scene: Scene, at: number, opens: boolean): Row | undefined {
  let from = -1;
  let to = at;
  let words = 0;
  for (let read = 0; read < row.length; read++) {
    const word = row[read] as Word;
    const found = findWord(scene, word, to, read > 0 || !opens);
    if (found < 0) return undefined;
    if (read === 0) from = found;
    if (read % 4 === 3) scene.budget.spend(1);
    if (word.isWord && (!scene.tokens[found]?.joint || (opens && read === 0))) words++;
    to = found + 1;
  }
  return { from, to, words };
}

/** What `hearPhrase` finds for a phrase of literal words alone, which most are, without the cost of its threads. */
export function hearWords(row: readonly Word[], scene: Scene): Hit | undefined {
  const { tokens } = scene;
  const { hash } = row[0] as Word;
  let best: Row | undefined;
  scene.budget.spend(1 + (tokens.length >> 3));
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    if ((token.hash !== hash && !token.readings) || token.joint === "tight") continue;
    const found = readRow(row, scene, at, true);
    if (found && tokens[found.to]?.joint !== "tight" && found.words > (best?.words ?? -1)) best = found;
  }
  if (!best) return undefined;
  const { from, to, words } = best;
  return { words, values: {}, marks: () => [sentSpan(scene.clean, startOf(scene, from), endOf(scene, to))] };
}
