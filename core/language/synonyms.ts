import type { Bot } from "../bot/schema";
import type { Problem } from "../problem";
import { cleanText } from "./text";
import { keyOf, type Token, tokenize } from "./tokens";
import type { Word } from "./word";

interface Term {
  words: Word[];
  /** Every term that means the same, this one first. */
  same: Word[][];
}

/** What a bot's phrases make of their words. Synonyms are written out into them, so they cost a message nothing. */
export interface Synonyms {
  problems: Problem[];
  /** One object for each word, however many phrases have it: they take less memory and stay in the cache. */
  wordFor(text: string, token: Token): Word;
  /** A quick test, which may say yes too often. */
  mayStartTerm(word: Word): boolean;
  /** The longest term that starts at this word. */
  termAt(words: readonly Word[], at: number): Term | undefined;
}

const MOST_SHARED = 100_000;

/** The words and signs of a plain text. An ambiguous contraction gives its likeliest reading. */
export function wordsOf(plain: string): Word[] {
  const { text } = cleanText(plain);
  return tokenize(text).map((token) => ({ key: keyOf(text, token), hash: token.hash, isWord: token.isWord }));
}

export function compileSynonyms(written: Bot["synonyms"] = {}): Synonyms {
  const problems: Problem[] = [];
  const terms = new Map<string, Term>();
  for (const [head, others] of Object.entries(written)) {
    const group = [head, ...others].map(wordsOf).filter((words) => words.length > 0);
    if (group.length < 2)
      problems.push({ severity: "warning", path: ["synonyms", head], message: `“${head}” has no synonyms yet.` });
    for (const words of group) {
      const id = words.map(({ key }) => key).join(" ");
      const term = terms.get(id) ?? { words, same: [words] };
      term.same = term.same.concat(group.filter((other) => other !== words));
      terms.set(id, term);
    }
  }
  const byFirstWord = new Map<string | undefined, Term[]>();
  for (const term of [...terms.values()].sort((a, b) => b.words.length - a.words.length)) {
    const first = term.words[0]?.key;
    byFirstWord.set(first, [...(byFirstWord.get(first) ?? []), term]);
  }
  const openers = new Set([...terms.values()].map(({ words }) => words[0]?.hash));
  const shared = new Map<string, Word>();
  return {
    problems,
    wordFor(text, token) {
      const key = keyOf(text, token);
      const known = shared.get(key);
      if (known) return known;
      if (shared.size >= MOST_SHARED) shared.clear();
      const word = { key, hash: token.hash, isWord: token.isWord };
      shared.set(key, word);
      return word;
    },
    mayStartTerm: ({ hash }) => openers.has(hash),
    termAt: (words, at) =>
      byFirstWord.get(words[at]?.key)?.find((term) => term.words.every(({ key }, i) => words[at + i]?.key === key)),
  };
}
