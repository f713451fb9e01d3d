import type { Span } from "../problem";

/** How a message turns to the bot. Offsets are into its clean text. */
export interface Address {
  /** Each `@me`, and each use of the bot's nick with its `@` if it has one. */
  mentions: readonly Span[];
  /** Just past the bot's name and its colon, when the message starts with them, or else 0. */
  afterName: number;
  /** Just past the prefix, when there is one, or else the same as `afterName`. */
  start: number;
  /** Where a closing “, dewey” starts, or else the length of the text. */
  end: number;
  /** Whether it mentions the bot, or starts with the prefix and a letter. */
  addressed: boolean;
  /** The opening is surely no part of the sentence: “dewey: …”, but not “dewey is slow”. */
  firm: boolean;
}

export type AddressReader = (text: string, nick: string, isPrivate: boolean) => Address;

const NO_MENTIONS: readonly Span[] = [];
const MOST_NICKS = 64;
/** A letter that runs on into its neighbours, which those of Chinese, Japanese and Thai do not. */
const LETTER = "(?![\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}])[\\p{L}\\p{M}\\p{N}]";
/** The nick is part of something else in dewey_, dewey2, #dewey, dewey@example.org and example.org/dewey. */
const RUNS_ON_BEFORE = new RegExp(`(?:${LETTER}[-.@]?|[_#/])$`, "u");
const RUNS_ON_AFTER = new RegExp(`^(?:[-.@|]?${LETTER}|_)`, "u");
const AFTER_NAME = /^\s*(?:[:,;>：，、]+(?![)(])|[-–—!.]+(?=\s|$))?\s*/;
const ONLY_CLOSING = /^[\s.!?…]*$/;

export function createAddressReader(prefix: string): AddressReader {
  const finders = new Map<string, RegExp>();
  const lowerPrefix = prefix.toLowerCase();

  function finderOf(nick: string): RegExp {
    let finder = finders.get(nick);
    if (!finder) {
      if (finders.size >= MOST_NICKS) finders.clear();
      finder = new RegExp(nick ? `${nick.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}|@me` : "@me", "gi");
      finders.set(nick, finder);
    }
    return finder;
  }

  function afterPrefix(text: string, from: number): number {
    let at = from;
    while (text[at] === " ") at++;
    const end = at + prefix.length;
    const fits = prefix !== "" && text.slice(at, end).toLowerCase() === lowerPrefix;
    return fits && /^[\p{L}\p{N}]/u.test(text.slice(end, end + 2)) ? end : from;
  }

  return (text, nick, isPrivate) => {
    const mentions = mentionsIn(text, finderOf(nick));
    const [first] = mentions;
    const opens =
      first !== undefined && text.slice(0, first.start).trim() === "" && !/^['’]/.test(text.slice(first.end));
    const afterName = opens ? first.end + (AFTER_NAME.exec(text.slice(first.end))?.[0].length ?? 0) : 0;
    const start = afterPrefix(text, afterName);
    const prefixed = start > afterName;
    return {
      mentions,
      afterName,
      start,
      end: first && start === 0 ? closingStart(text, mentions, isPrivate) : text.length,
      addressed: first !== undefined || (prefixed && /^\p{L}/u.test(text.slice(start, start + 2))),
      firm: prefixed || (opens && (text[first.start] === "@" || text.slice(first.end, afterName).trim() !== "")),
    };
  };
}

function mentionsIn(text: string, finder: RegExp): readonly Span[] {
  finder.lastIndex = 0;
  let found = finder.exec(text);
  if (!found) return NO_MENTIONS;
  const mentions: Span[] = [];
  for (; found; found = finder.exec(text)) {
    const end = finder.lastIndex;
    const before = text.slice(Math.max(0, found.index - 3), found.index);
    if (RUNS_ON_BEFORE.test(before) || RUNS_ON_AFTER.test(text.slice(end, end + 3))) continue;
    mentions.push({ start: found.index - (before.endsWith("@") ? 1 : 0), end });
  }
  return mentions;
}

/** A name at the end is an address when it is set off, or when nothing else in a channel message is one. */
function closingStart(text: string, mentions: readonly Span[], isPrivate: boolean): number {
  const last = mentions.at(-1);
  if (!last || !ONLY_CLOSING.test(text.slice(last.end))) return text.length;
  const before = text.slice(0, last.start).trimEnd();
  if (before.endsWith(",")) return before.length - 1;
  return text[last.start] === "@" || (!isPrivate && mentions.length === 1) ? before.length : text.length;
}
