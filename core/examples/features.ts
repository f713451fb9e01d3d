import { cleanText } from "../language/text";
import { isPossessive, keyOf, tokenize } from "../language/tokens";

/** What a text is made of, as hashes. The kinds are weighed apart, so that many letters do not drown a few words. */
export interface Features {
  words: Set<number>;
  /** Words next to each other, words near each other in any order, and the first and last word. */
  pairs: Set<number>;
  /** Runs of two to four letters, which survive typing mistakes and endings. */
  letters: Set<number>;
}

const LONGEST_TEXT = 1000;
const NEAR = 8;
const STEM_LETTERS = 6;

const EMOJI = /\p{Extended_Pictographic}|^:./u;

/** The words and emoji as phrases see them, short forms spelt out, but without accents. All numbers are alike. */
export function wordsOf(sent: string): string[] {
  const { text } = cleanText(sent.slice(0, LONGEST_TEXT));
  const tokens = tokenize(text);
  return tokens
    .map((token, at) => {
      const key = keyOf(text, token);
      if (isPossessive(token) || !(token.isWord || EMOJI.test(key))) return "";
      return isPossessive(tokens[at + 1]) ? `${key}s` : key;
    })
    .filter((key) => key !== "")
    .map((key) =>
      key
        .normalize("NFD")
        .replace(/'|[\u0300-\u036f]/g, "")
        .replace(/\d+/g, "0"),
    );
}

export function featuresOf(words: readonly string[]): Features {
  const stems = words.map((word) => hashOf(word.replace(/(?<=...)(?:ing|ed|es|e|s)$/, "").slice(0, STEM_LETTERS)));
  const features: Features = { words: new Set(), pairs: new Set(), letters: new Set() };
  stems.forEach((stem, index) => {
    features.words.add(mixed(1, stem, 0));
    features.pairs.add(mixed(2, stems[index - 1] ?? 0, stem));
    if (index === stems.length - 1) features.pairs.add(mixed(2, stem, 0));
    for (const other of stems.slice(Math.max(0, index - NEAR), index)) {
      features.pairs.add(mixed(3, Math.min(stem, other), Math.max(stem, other)));
    }
  });
  for (const word of words) addLetters(` ${word} `, features.letters);
  return features;
}

function addLetters(word: string, letters: Set<number>): void {
  for (let start = 0; start < word.length - 1; start++) {
    let hash = step(4, word.charCodeAt(start));
    for (let next = start + 1; next < Math.min(start + 4, word.length); next++) {
      hash = step(hash, word.charCodeAt(next));
      letters.add(small(hash));
    }
  }
}

function hashOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = step(hash, text.charCodeAt(index));
  return hash;
}

function mixed(kind: number, first: number, second: number): number {
  return small(step(step(step(0, kind), first), second));
}

function step(hash: number, value: number): number {
  const product = Math.imul(Math.imul(hash + 1, 0x9e3779b1) ^ value, 0x85ebca6b);
  return product ^ (product >>> 15);
}

/** Thirty bits, which V8 keeps without allocating. */
function small(hash: number): number {
  return hash & 0x3fffffff;
}
