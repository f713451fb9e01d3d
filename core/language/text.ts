import type { Span } from "../problem";
import { FORMATTING_CODES, stripFormatting } from "./formatting";

/** A text without its formatting codes and zero-width characters, and the way back to it as it was sent. */
export interface CleanText {
  sent: string;
  text: string;
  /** Where each character of `text` is in `sent`. Absent when nothing was taken out. */
  offsets?: number[];
}

const INVISIBLE = "\\u00ad\\u061c\\u180e\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060-\\u2069\\ufeff";
/** These shape emoji and Persian words, so they are part of a spelling, though they make no difference to a match. */
const SHAPING = "\\u200c|\\u200d|\\ufe0e|\\ufe0f";
const UNSEEN = new RegExp(`${FORMATTING_CODES}|[${INVISIBLE}]|${SHAPING}`, "g");
const NOT_SPELLING = new RegExp(`[${INVISIBLE}]|(?<![^ -~])(?:\\u200c|\\u200d)+`, "g");
const UNUSUAL = /[^ -~]/;

export function cleanText(sent: string): CleanText {
  if (!UNUSUAL.test(sent)) return { sent, text: sent, offsets: undefined };
  const text = sent.replace(UNSEEN, "");
  if (text.length === sent.length) return { sent, text, offsets: undefined };
  const offsets: number[] = [];
  let at = 0;
  for (const unseen of sent.matchAll(UNSEEN)) {
    while (at < unseen.index) offsets.push(at++);
    at += unseen[0].length;
  }
  while (at < sent.length) offsets.push(at++);
  return { sent, text, offsets };
}

/** Where a stretch of the clean text is in the text as it was sent. */
export function sentSpan({ offsets, sent }: CleanText, start: number, end: number): Span {
  if (!offsets) return { start, end };
  const first = offsets[start] ?? sent.length;
  return { start: first, end: end > start ? (offsets[end - 1] ?? sent.length) + 1 : first };
}

/** A stretch of the clean text in the sender's spelling. */
export function spellingOf({ offsets, sent }: CleanText, start: number, end: number): string {
  if (!offsets) return sent.slice(start, end);
  return stripFormatting(sent.slice(offsets[start] ?? sent.length, offsets[end])).replace(NOT_SPELLING, "");
}

/** Keeps the length, so offsets stay true. */
export function straightenQuotes(text: string): string {
  return text.replace(/[‘’‚‛ʼ´′]/g, "'").replace(/[“”„‟″]/g, '"');
}
