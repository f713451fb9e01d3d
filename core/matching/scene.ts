import type { Moment } from "../entities/builtin";
import type { EntityTable } from "../entities/own/table";
import { type CleanText, cleanText } from "../language/text";
import { type Token, tokenAt, tokenize } from "../language/tokens";
import { LIMITS } from "../limits";
import type { Message } from "../message";
import type { Scripts } from "../scripts";
import type { Address, AddressReader } from "./address";
import { type Budget, createBudget } from "./budget";
import type { Squeezed } from "./regex-readings";
import type { TokenReading } from "./token-reading";

/** What reading a message needs of the bot. */
export interface Setting extends Omit<Moment, "now"> {
  nick: string;
  prefix: string;
  readAddress: AddressReader;
  entities: EntityTable;
  scripts: Scripts;
}

/** One message while it is matched, with what has been worked out about it so far. */
export interface Scene {
  readonly setting: Setting;
  readonly message: Message;
  readonly clean: CleanText;
  readonly text: string;
  readonly address: Address;
  readonly tokens: readonly Token[];
  /** From the first token of each mention to the one after its last. */
  readonly mentions: ReadonlyMap<number, number> | undefined;
  readonly budget: Budget;
  /** For each entity or regular expression, its readings by the token at which they start. */
  readings: Map<unknown, Array<readonly TokenReading[]>> | undefined;
  squeezed: Squeezed | undefined;
  /** How many entities are being read, one inside the other. */
  depth: number;
  /** What went wrong in a `convert` script. */
  trouble: string | undefined;
}

export const TOO_LONG = `The message is longer than the limit of ${LIMITS.messageBytes / 1024} KiB, so it was not matched.`;

export function isTooLong({ what }: Message): boolean {
  if (what.length * 3 <= LIMITS.messageBytes) return false;
  return what.length > LIMITS.messageBytes || new TextEncoder().encode(what).length > LIMITS.messageBytes;
}

export function isPrivate({ origin, where }: Message): boolean {
  return where.kind === "private" && origin.kind !== "source";
}

export function addressOf(message: Message, text: string, setting: Setting): Address {
  const { origin } = message;
  const nick = origin.kind === "irc" || origin.kind === "xmpp" ? origin.nick || setting.nick : setting.nick;
  return setting.readAddress(text, nick, isPrivate(message));
}

export function isConversation(message: Message, address: Address): boolean {
  return message.origin.kind !== "source" && (address.addressed || isPrivate(message));
}

export function createScene(message: Message, setting: Setting): Scene {
  const clean = cleanText(message.what);
  const { text } = clean;
  const address = addressOf(message, text, setting);
  const tokens = address.start > address.afterName ? tokenizePrefixed(text, address.start) : tokenize(text);
  return {
    setting,
    message,
    clean,
    text,
    address,
    tokens,
    mentions: address.mentions.length > 0 ? markMentions(tokens, address) : undefined,
    budget: createBudget(),
    readings: undefined,
    squeezed: undefined,
    depth: 0,
    trouble: undefined,
  };
}

/** A prefix may be made of letters, and must not run into the first word. */
function tokenizePrefixed(text: string, start: number): Token[] {
  const tokens = tokenize(text.slice(0, start));
  for (const token of tokens) token.optional = true;
  return tokenize(text, start, tokens);
}

function markMentions(tokens: Token[], { mentions }: Address): Map<number, number> {
  const marked = new Map<number, number>();
  let to = 0;
  for (const { start, end } of mentions) {
    const from = tokenAt(tokens, start, to);
    to = tokenAt(tokens, end, from);
    for (const token of tokens.slice(from, to)) token.optional = true;
    if (to > from) marked.set(from, to);
  }
  return marked;
}

export function startOf({ tokens, text }: Scene, token: number): number {
  return tokens[token]?.start ?? text.length;
}

/** The offset just past the token before `to`. */
export function endOf({ tokens }: Scene, to: number): number {
  return tokens[to - 1]?.end ?? 0;
}
