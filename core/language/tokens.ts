import { SHORT_FORMS, type ShortForm } from "./short-forms";
import { fold, HASH_START, hashOf, hashStep, isSameKey, type Word } from "./word";

/**
 * How a token hangs on the one before it when both come from one written word. A match may start or end at a `loose`
 * joint (what|'s), but not at a `tight` one (45|mm, Bell|'s, or the two words of “thanks”).
 */
export type Joint = "loose" | "tight";

export interface Token extends Word {
  start: number;
  end: number;
  /** Empty until `keyOf` needs it. */
  key: string;
  /** A phrase may pass over it: a sign, the prefix, or a part of the bot's name. */
  optional: boolean;
  joint: Joint | undefined;
  /** All of its readings, when it has several. */
  readings: readonly Word[] | undefined;
}

/** Scripts that put no spaces between words. Each of their characters is a token, so a phrase is found in any run. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}ー\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}";
const LETTER = `(?:(?![${UNSPACED}ʼ])[\\p{L}\\p{N}]\\p{M}*)`;
/** A backtick is an apostrophe only before the ending of a contraction, since it also marks code. */
const JOINER = "['’‘ʼ´]|_+|`(?=(?:[sStTmMdD]|ll|re|ve|LL|RE|VE)(?![\\p{L}\\p{N}`]))";
const WORD = new RegExp(`${LETTER}+(?:(?:${JOINER})${LETTER}+)*|(?!ʼ)[\\p{L}\\p{N}][\\p{M}ﾞﾟ]*`, "uy");
/** What is left of a possessive in the phrase `{{who:core.nick}}'s karma`. */
const BARE_POSSESSIVE = /^['’]s(?![\p{L}\p{M}\p{N}'’])/iu;
const POSSESSIVE = "'s";
const MARK = /\p{M}/uy;
const KEYCAP = /\d\u20e3/y;
const STARTS_UNSPACED = new RegExp(`[${UNSPACED}]`, "uy");
/** `:smile:` and `:D`, but not the middle of 11:08:30. */
const TYPED_EMOJI = /(?:(?<!\w):[\w+-]{1,40}:|:[a-z][\w+-]{0,39}:|(?<!\S)[:;]-?[dp])(?![\p{L}\p{N}])/iuy;
const AT_ME = /(?<![\p{L}\p{N}])@me(?![\p{L}\p{N}_]|[.-][\p{L}\p{N}])/iuy;
const SPACE = /\s/;

const [SPACE_CODE, APOSTROPHE, COLON, SEMICOLON, AT_SIGN, UNDERSCORE, BACKTICK] = [32, 39, 58, 59, 64, 95, 96];

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** The lower case of an ASCII letter or digit, and 0 for anything else. */
function asciiLetter(code: number): number {
  const lower = code | 32;
  return lower >= 97 && lower <= 122 ? lower : isDigit(code) ? code : 0;
}

function tokenOf(start: number, end: number, hash: number, key: string, isWord: boolean): Token {
  return { start, end, hash, key, isWord, optional: !isWord, joint: undefined, readings: undefined };
}

/**
 * Adds the tokens of a clean text from `start` on, with short forms spelt out. Every message passes through here, so
 * plain ASCII words are hashed as they are read and nothing is cut out of the text.
 */
export function tokenize(text: string, start = 0, tokens: Token[] = []): Token[] {
  let at = start;
  while (at < text.length) {
    const first = text.charCodeAt(at);
    if (first <= SPACE_CODE) at++;
    else if (first > 127) at = readUnusual(text, at, tokens);
    else if (asciiLetter(first) === 0) at = readSign(text, at, tokens);
    else at = readAscii(text, at, tokens);
  }
  return tokens;
}

function readAscii(text: string, start: number, tokens: Token[]): number {
  let hash = HASH_START;
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    const letter = asciiLetter(code);
    if (letter !== 0) hash = hashStep(hash, letter);
    else if (code > 127 || code === APOSTROPHE || code === UNDERSCORE || code === BACKTICK)
      return readUnusual(text, start, tokens);
    else break;
  }
  addWord(text, tokenOf(start, end, hash, "", true), tokens);
  return end;
}

function readSign(text: string, start: number, tokens: Token[]): number {
  const code = text.charCodeAt(start);
  const longer = code === COLON || code === SEMICOLON ? TYPED_EMOJI : code === AT_SIGN ? AT_ME : undefined;
  const end = longer && endOf(longer, text, start);
  tokens.push(
    end ? foldedToken(text, start, end, false) : tokenOf(start, start + 1, hashStep(HASH_START, code), "", false),
  );
  return end ?? start + 1;
}

function readUnusual(text: string, start: number, tokens: Token[]): number {
  const keycapEnd = endOf(KEYCAP, text, start);
  const wordEnd = keycapEnd ? undefined : endOf(WORD, text, start);
  const end = keycapEnd ?? wordEnd ?? start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
  if (wordEnd) addWord(text, foldedToken(text, start, end, true), tokens);
  else if (!SPACE.test(text.charAt(start))) tokens.push(foldedToken(text, start, end, false));
  return end;
}

function endOf(sticky: RegExp, text: string, start: number): number | undefined {
  sticky.lastIndex = start;
  return sticky.test(text) ? sticky.lastIndex : undefined;
}

function foldedToken(text: string, start: number, end: number, isWord: boolean): Token {
  const typed = text.slice(start, end);
  const key = fold(isWord ? typed.replaceAll("`", "'") : typed);
  return tokenOf(start, end, hashOf(key), key, isWord);
}

function addWord(text: string, token: Token, tokens: Token[]): void {
  const form = SHORT_FORMS.get(token.hash);
  if (form && form.key === keyOf(text, token)) addLongForm(form, token, tokens);
  else if (isDigit(text.charCodeAt(token.start))) addQuantity(text, token, tokens);
  else if (token.key.endsWith(POSSESSIVE)) addPossessive(text, token, tokens);
  else tokens.push(token);
}

/** It is heard only as a whole, but a capture may take the owner and leave the ending to the phrase. */
function addPossessive(text: string, { start, end }: Token, tokens: Token[]): void {
  const split = end - POSSESSIVE.length;
  const ending = foldedToken(text, split, end, true);
  ending.joint = "tight";
  tokens.push(foldedToken(text, start, split, true), ending);
}

export function isPossessive(token: Token | undefined): boolean {
  return token?.key === POSSESSIVE;
}

/** The tokens of literal text that comes straight after a capture or a choice. */
export function tokenizeSequel(text: string): Token[] {
  const { length } = POSSESSIVE;
  return BARE_POSSESSIVE.test(text) ? tokenize(text, length, [foldedToken(text, 0, length, true)]) : tokenize(text);
}

/** The first word gets as much of the text as spells it, and the second gets the rest. */
function addLongForm({ key, long, isContraction }: ShortForm, { start, end }: Token, tokens: Token[]): void {
  let at = start;
  for (const readings of long) {
    const word = readings[0] as Word;
    const isStem = at === start && long.length > 1;
    const stop = isStem ? Math.min(end, start + (key.startsWith(word.key) ? word.key.length : 1)) : end;
    const token = tokenOf(at, stop, word.hash, word.key, true);
    if (at > start) token.joint = isContraction ? "loose" : "tight";
    if (readings.length > 1) token.readings = readings;
    tokens.push(token);
    at = stop;
  }
}

/** “45mm” is read as “45 mm” is, but an accent stays on its digit. */
function addQuantity(text: string, token: Token, tokens: Token[]): void {
  let split = token.start;
  while (split < token.end && isDigit(text.charCodeAt(split))) split++;
  if (split === token.end || endOf(MARK, text, split)) {
    tokens.push(token);
    return;
  }
  const unit = foldedToken(text, split, token.end, true);
  const index = tokens.push(foldedToken(text, token.start, split, true));
  if (isPossessive(unit)) tokens.push(unit);
  else addWord(text, unit, tokens);
  (tokens[index] as Token).joint = "tight";
}

export function keyOf(text: string, token: Token): string {
  token.key ||= text.slice(token.start, token.end).toLowerCase();
  return token.key;
}

/** Whether a token of this text can be read as the word. */
export function readsAs(text: string, token: Token, word: Word): boolean {
  if (token.readings) return token.readings.some(({ key }) => key === word.key);
  return token.hash === word.hash && isSameKey(keyOf(text, token), word.key);
}

export function isUnspaced(text: string, token: Token): boolean {
  return text.charCodeAt(token.start) > 127 && endOf(STARTS_UNSPACED, text, token.start) !== undefined;
}

/** Whether no space comes between the token at `index` and the one before it. */
export function isGlued(tokens: readonly Token[], index: number): boolean {
  return index > 0 && index < tokens.length && tokens[index - 1]?.end === tokens[index]?.start;
}

/** The index of the first token that starts at or after an offset, not counting the empty tail of a long form. */
export function tokenAt(tokens: readonly Token[], offset: number, from = 0): number {
  let index = from;
  for (let token = tokens[index]; token && (token.start < offset || token.end <= offset); ) token = tokens[++index];
  return index;
}

/** How many words, as a reader counts them, are in a stretch of tokens: 6.45 and a web address are one each. */
export function countWords(text: string, tokens: readonly Token[], from: number, to: number): number {
  let words = 0;
  let counted = false;
  for (let index = from; index < to; index++) {
    const token = tokens[index] as Token;
    if (!isGlued(tokens, index) || isUnspaced(text, token)) counted = false;
    if (token.isWord && !counted) words++;
    counted ||= token.isWord;
  }
  return words;
}
