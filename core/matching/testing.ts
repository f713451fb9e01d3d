import { botSchema } from "../bot/schema";
import type { JsonRecord } from "../json";
import type { Message, Sender } from "../message";
import type { Scripts } from "../scripts";
import { compileMatcher, type MatcherOptions } from "./compile";
import type { Matcher, Situation } from "./matcher";

/** Monday, 20 April 2026. */
export const NOW = Date.parse("2026-04-20T17:00:00Z");

export const CALM: Situation = {
  entered: () => false,
  hold: (listener) => (listener.enabled === false ? { kind: "switched-off" } : undefined),
};

/** Stands in for the sandbox, which core/ cannot reach. It is given only the scripts that tests write. */
const trustingScripts: Scripts = {
  run: (source, variables) => new Function(...Object.keys(variables), source)(...Object.values(variables)),
  check(source) {
    try {
      new Function(source);
      return undefined;
    } catch (error) {
      return String(error);
    }
  },
};

/** A bot called Dewey. Listeners without an id are called a, b, c… */
export function matcherOf(listeners: object[], rest: object = {}, options: Partial<MatcherOptions> = {}): Matcher {
  const named = listeners.map((listener, index) => ({ id: String.fromCharCode(97 + index), ...listener }));
  const bot = botSchema.parse({ format: 1, name: "Dewey", listeners: named, ...rest });
  return compileMatcher(bot, { scripts: trustingScripts, ...options });
}

/** Private, unless `where` names a channel. */
export function said(what: string, where?: string, who: Partial<Sender> = {}, rest: Partial<Message> = {}): Message {
  const name = where ?? "ann";
  return {
    kind: "message",
    origin: { kind: "local", id: "" },
    who: { nick: "ann", key: who.nick ?? "ann", address: "ann", ...who },
    where: { kind: where ? "channel" : "private", name, key: name.toLowerCase(), address: name },
    what,
    when: NOW,
    ...rest,
  };
}

/** The ids of the listeners that match, in winning order. */
export function heardBy(matcher: Matcher, message: Message | string, situation = CALM): string[] {
  return matcher
    .match(typeof message === "string" ? said(message) : message, situation)
    .map(({ listener }) => listener.id);
}

/** What the winner captures; undefined when nothing matches. */
export function captured(matcher: Matcher, message: Message | string): JsonRecord | undefined {
  return matcher.match(typeof message === "string" ? said(message) : message, CALM)[0]?.values;
}
