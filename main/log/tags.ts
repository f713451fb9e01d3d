import { type ConversationId, conversationKey, foldName } from "../../core/log/conversation";
import { nickOfEntry, senderOf } from "../../core/log/describe";
import { isError, isUnanswered, type LogEntry, listenersOf } from "../../core/log/entry";
import type { LogFilter } from "../../core/log/queries";

const hex = (text: string): string => Buffer.from(text).toString("hex");

/** The words by which the index knows what an entry is. */
export const TAGS = {
  origin: (id: string) => `o${hex(id)}`,
  conversation: (conversation: ConversationId) => `c${hex(conversationKey(conversation))}`,
  person: (name: string) => `p${hex(foldName(name))}`,
  listener: (id: string) => `l${hex(id)}`,
  causedBy: (id: number) => `t${id}`,
  unanswered: "unanswered",
  error: "error",
  waiting: "waiting",
  news: "news",
} as const;

/** Whether it counts as unread until it is seen. */
export function isNews(entry: LogEntry): boolean {
  return !entry.imported && (entry.kind === "message" || (entry.kind !== "said" && isError(entry)));
}

export function tagsOf(entry: LogEntry): string {
  const { key, jid, account } = senderOf(entry) ?? {};
  const tags = new Set([TAGS.origin(entry.conversation.origin), TAGS.conversation(entry.conversation)]);
  for (const name of [nickOfEntry(entry), key, jid, account]) if (name) tags.add(TAGS.person(name));
  for (const listener of listenersOf(entry)) tags.add(TAGS.listener(listener));
  if ("cause" in entry && entry.cause?.tag !== undefined) tags.add(TAGS.causedBy(entry.cause.tag));
  if (isUnanswered(entry)) tags.add(TAGS.unanswered);
  if (isError(entry)) tags.add(TAGS.error);
  if (isNews(entry)) tags.add(TAGS.news);
  if (entry.kind === "said" && entry.delivery.kind === "waiting") tags.add(TAGS.waiting);
  return [...tags].join(" ");
}

export function tagsWanted({ origin, conversation, person, listener, unanswered, errors }: LogFilter): string[] {
  return [
    origin !== undefined && TAGS.origin(origin),
    conversation && TAGS.conversation(conversation),
    person?.trim() && TAGS.person(person.trim()),
    listener && TAGS.listener(listener),
    unanswered && TAGS.unanswered,
    errors && TAGS.error,
  ].filter((tag): tag is string => Boolean(tag));
}
