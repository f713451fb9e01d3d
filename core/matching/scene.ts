import type { Moment } from "../entities/builtin";
import type { Converting } from "../entities/own/convert";
import type { EntityTable } from "../entities/own/table";
import { type CleanText, cleanText } from "../language/text";
import { isPossessive, type Token, tokenAt, tokenize } from "../language/tokens";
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
  /** Shared by the versions of a bot, since a replay gives each message to two of them in turn. */
  latest: { split?: Split };
  entities: EntityTable;
  scripts: Scripts;
}

/** A message, cut up. Of the bot, only its nick and its prefix have a say in this. */
interface Split {
  readonly message: Message;
  readonly clean: CleanText;
  readonly address: Address;
  readonly tokens: readonly Token[];
  /** From the first token of each mention to the one after its last. */
  readonly mentions: ReadonlyMap<number, number> | undefined;
}

/** One message while it is matched, with what has been worked out about it so far. */
export interface Scene extends Split {
  readonly setting: Setting;
  readonly text: string;
  readonly budget: Budget;
  /** For each entity or regular expression, its readings by the token at which they start. */
  readings: Map<unknown, Array<readonly TokenReading[]>> | undefined;
  squeezed: Squeezed | undefined;
  /** How many entities are being read, one inside the other. */
  depth: number;
  /** By the name of the entity. */
  converting: Converting | undefined;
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

function splitOf(message: Message, setting: Setting): Split {
  const { split } = setting.latest;
  if (split?.message === message && split.clean.sent === message.what) return split;
  const clean = cleanText(message.what);
  const { text } = clean;
  const address = addressOf(message, text, setting);
  const tokens = address.start > address.afterName ? tokenizePrefixed(text, address.start) : tokenize(text);
  const mentions = address.mentions.length > 0 ? markMentions(tokens, address) : undefined;
  setting.latest.split = { message, clean, address, tokens, mentions };
  return setting.latest.split;
}

export function createScene(message: Message, setting: Setting): Scene {
  const { clean, address, tokens, mentions } = splitOf(message, setting);
  return {
    setting,
    message,
    clean,
    text: clean.text,
    address,
    tokens,
    mentions,
    budget: createBudget(),
    readings: undefined,
    squeezed: undefined,
    depth: 0,
    converting: undefined,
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
    for (const token of tokens.slice(from, isPossessive(tokens[to]) ? to + 1 : to)) token.optional = true;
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
