import { straightenQuotes } from "./text";

/** A word or a sign, as it is compared. */
export interface Word {
  /** Its folded spelling. */
  key: string;
  /** Of the key without its accents. The index holds only these, so messages need no dictionary. */
  hash: number;
  /** False for punctuation, symbols and emoji. */
  isWord: boolean;
}

/** Latin and Greek accents, and the vowel points of Hebrew and Arabic: what people leave off when they type. */
const ACCENTS =
  /(?<=[\p{sc=Latin}\p{sc=Greek}е])\p{Mn}+|(?<=[\p{sc=Hebrew}\p{sc=Arabic}])[\u0591-\u05c7\u064b-\u0655\u0670]+/gu;
const NOT_ASCII = /[^ -~]/;

/** Takes out the differences that do not count: case, kinds of quotes, and Unicode's several ways to write a letter. */
export function fold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  const lower = straightenQuotes(text).normalize("NFKC").toLowerCase();
  return lower.replaceAll("ß", "ss").replaceAll("ς", "σ").replaceAll("i\u0307", "i").replaceAll("\u0640", "");
}

function withoutAccents(key: string): string {
  return NOT_ASCII.test(key) ? key.normalize("NFD").replace(ACCENTS, "").normalize("NFC") : key;
}

/** A word without accents stands for any accenting of it, but “má” is not “mà”. */
export function isSameKey(a: string, b: string): boolean {
  return a === b || withoutAccents(a) === b || a === withoutAccents(b);
}

export const HASH_START = 0x11c9dc5;

/** FNV-1a, cut to the 30 bits that V8 keeps unboxed. */
export function hashStep(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x1000193) & 0x3fffffff;
}

export function hashOf(key: string): number {
  const bare = withoutAccents(key);
  let hash = HASH_START;
  for (let at = 0; at < bare.length; at++) hash = hashStep(hash, bare.charCodeAt(at));
  return hash;
}

export function wordOf(key: string): Word {
  return { key, hash: hashOf(key), isWord: true };
}
