import type { Listener } from "../bot/schema";

/** The contexts that every bot has, beside the ids of its accounts and sources. */
export const BUILTIN_CONTEXTS: ReadonlyArray<{ name: string; description: string }> = [
  { name: "conversation", description: "The message is private, mentions the bot, or starts with the prefix." },
  { name: "quotation", description: "The message quotes someone." },
  { name: "private", description: "It is said in private." },
  { name: "channel", description: "It is said in a channel or room." },
  { name: "irc", description: "It comes from an IRC account." },
  { name: "xmpp", description: "It comes from a Jabber/XMPP account." },
];

/** `in: any` needs no context. */
export const ANY = "any";

export interface Conditions {
  in: readonly string[];
  notIn: readonly string[];
}

const FOR_MESSAGES: Conditions = { in: ["conversation"], notIn: ["quotation"] };
const ANYWHERE: Conditions = { ...FOR_MESSAGES, in: [] };
const NONE: Conditions = { in: [], notIn: [] };

/**
 * The contexts that a listener needs and must not have, with the defaults applied and `any` left out. Only messages
 * have defaults. Without `forMessages`, they apply unless all of the listener's triggers are of other kinds.
 */
export function conditionsOf(listener: Listener, forMessages = hearsMessages(listener)): Conditions {
  const defaults = forMessages ? (hasOnlyBareCommands(listener) ? ANYWHERE : FOR_MESSAGES) : NONE;
  if (!listener.in && !listener.notIn) return defaults;
  if (!listener.notIn && listener.in?.every((name) => name === ANY)) return forMessages ? ANYWHERE : NONE;
  return { in: listener.in?.filter((name) => name !== ANY) ?? defaults.in, notIn: listener.notIn ?? defaults.notIn };
}

function hearsMessages(listener: Listener): boolean {
  const others = listener.event ?? listener.notifier ?? listener.schedule;
  return !others || Boolean(listener.commands?.length) || hearsMoreThanCommands(listener);
}

function hearsMoreThanCommands({ phrases, exact, regex, examples, fallback }: Listener): boolean {
  return fallback === true || [phrases, exact, regex, examples].some((texts) => texts?.length);
}

/** A command that needs no prefix would gain nothing if the bot still had to be addressed. */
function hasOnlyBareCommands(listener: Listener): boolean {
  return listener.prefix === false && Boolean(listener.commands?.length) && !hearsMoreThanCommands(listener);
}
