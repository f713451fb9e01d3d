import { conversationKey, foldName } from "./conversation";
import { nickOfEntry, senderOf, textOf } from "./describe";
import { isError, isUnanswered, type LogEntry, listenersOf } from "./entry";
import type { LogFilter } from "./queries";
import { searchTerms, searchWords } from "./search-words";

function isFrom(entry: LogEntry, person: string): boolean {
  const { key, jid, account } = senderOf(entry) ?? {};
  return [nickOfEntry(entry), key, jid, account].some((name) => name && foldName(name) === foldName(person));
}

function hasWords(entry: LogEntry, terms: string[][]): boolean {
  const words = ` ${searchWords(textOf(entry)).join(" ")} `;
  return terms.length > 0 && terms.every((term) => words.includes(` ${term.join(" ")} `));
}

/** Tells of a live entry what the log's index would, so that the window need not ask again at each message. */
export function fitsFilter(filter: LogFilter): (entry: LogEntry) => boolean {
  const { origin, conversation, listener, unanswered, errors, from = -Infinity, to = Infinity } = filter;
  const place = conversation && conversationKey(conversation);
  const person = filter.person?.trim();
  const terms = filter.search?.trim() ? searchTerms(filter.search) : undefined;
  return (entry) =>
    entry.time >= from &&
    entry.time < to &&
    (origin === undefined || entry.conversation.origin === origin) &&
    (!place || conversationKey(entry.conversation) === place) &&
    (!listener || listenersOf(entry).includes(listener)) &&
    (!unanswered || isUnanswered(entry)) &&
    (!errors || isError(entry)) &&
    (!person || isFrom(entry, person)) &&
    (!terms || hasWords(entry, terms));
}
