import { z } from "zod";
import type { Stimulus } from "../message";

/** Names one conversation. */
export const conversationIdSchema = z.object({
  /** The id of an account, source or queue. Empty for the bot's own doings, and for imports without an account. */
  origin: z.string(),
  /** The place, folded by `foldName`. Empty for the origin's own news. */
  key: z.string(),
});
export type ConversationId = z.infer<typeof conversationIdSchema>;

export const conversationSchema = conversationIdSchema.extend({
  kind: z.enum(["channel", "private", "status"]),
  /** The place as it is spelt. */
  name: z.string(),
});
export type Conversation = z.infer<typeof conversationSchema>;

const RFC_1459: Record<string, string> = { "[": "{", "]": "}", "\\": "|", "~": "^" };

/** Folds by the widest rule that any server has, so that a name can be compared without knowing its server. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/[[\]\\~]/g, (character) => RFC_1459[character] ?? character);
}

/** One text for a conversation, to key a map or a list with. */
export function conversationKey({ origin, key }: ConversationId): string {
  return JSON.stringify([origin, foldName(key)]);
}

export function statusConversation(origin: string): Conversation {
  return { origin, key: "", kind: "status", name: "" };
}

/** An event without a place, such as a contact signing on, is news of its account. */
export function conversationOf(stimulus: Stimulus): Conversation {
  if (stimulus.kind === "notifier" || stimulus.kind === "schedule") return statusConversation("");
  const { origin, where } = stimulus;
  if (!where) return statusConversation(origin.id);
  return { origin: origin.id, key: foldName(where.key), kind: where.kind, name: where.name };
}

/** The conversation that an address belongs to, given the ones that are `known` by key. */
export function conversationAt(
  origin: string,
  address: string,
  known: (key: string) => Conversation | undefined,
): Conversation {
  const name = address.replace(/^[~&@%+]+(?=#)|^[~@%]+(?=&)/, "");
  const exact = known(foldName(name));
  if (exact) return exact;
  if (/^[#&+!]/.test(name)) return { origin, key: foldName(name), kind: "channel", name };
  const bare = name.replace(/\/.*/s, "");
  const owner = known(foldName(bare));
  // After a room, the resource is an occupant. After a person, it is only one of their devices.
  if (owner?.kind === "channel") return { origin, key: foldName(name), kind: "private", name };
  return owner ?? { origin, key: foldName(bare), kind: "private", name: bare };
}
