import { nickOf } from "../bot/defaults";
import type { Bot } from "../bot/schema";
import { isRecord, type JsonRecord, own } from "../json";
import type { ChatEvent, Message, Origin, Place, Sender, Stimulus } from "../message";
import type { Cue } from "../saved-tests/schema";
import { messageOf } from "../sources/message";
import { didYouMean } from "../spelling";
import { EVENTS, isEventName, rawCommandOf } from "../triggers/event-names";

const KINDS = ["text", "event", "notifier", "schedule", "wait"] as const;

function originOf(bot: Bot, via: string | undefined): Origin {
  if (!via) return { kind: "local", id: "" };
  const account = own(bot.accounts, via);
  if (account) return { kind: account.protocol, id: via, nick: account.nick || nickOf(bot) };
  if (own(bot.sources, via)) return { kind: "source", id: via };
  const known = Object.keys({ ...bot.accounts, ...bot.sources });
  throw new Error(`There is no account or source called “${via}”.${didYouMean(via, known)}`);
}

function senderOf({ who, where, sender }: Cue, origin: Origin): Sender {
  const name = who?.trim() || "you";
  const isJid = origin.kind !== "irc" && /^[^\s@]+@[^\s@]+$/.test(name);
  const nick = isJid && origin.kind === "xmpp" ? name.slice(0, name.indexOf("@")) : name;
  const address = origin.kind === "xmpp" && where ? `${where}/${nick}` : name;
  return { nick, key: address.toLowerCase(), address, ...(isJid && { jid: name.toLowerCase() }), ...sender };
}

function placeOf({ where }: Cue, who: Sender): Place {
  if (where?.trim()) return { kind: "channel", name: where, key: where.toLowerCase(), address: where };
  return { kind: "private", name: who.address, key: who.key, address: who.address };
}

function messageOfCue(bot: Bot, cue: Cue, what: string, when: number): Message {
  const origin = originOf(bot, cue.via);
  if (origin.kind === "source") {
    const item = isRecord(cue.data) ? (cue.data as JsonRecord) : {};
    return messageOf(
      origin.id,
      { keys: [], what, who: cue.who || undefined, where: cue.where || undefined, item },
      when,
    );
  }
  const who = senderOf(cue, origin);
  const message: Message = { kind: "message", origin, who, what, where: placeOf(cue, who), when };
  return what.startsWith("/me ") ? { ...message, what: what.slice(4), style: "action" } : message;
}

function eventOfCue(bot: Bot, cue: Cue, name: string, when: number): ChatEvent {
  const command = rawCommandOf(name);
  if (!isEventName(name) && !command)
    throw new Error(`There is no event called “${name}”.${didYouMean(name, Object.keys(EVENTS))}`);
  const origin = originOf(bot, cue.via);
  const who = senderOf(cue, origin);
  // Data that is plain text stands for the event's own: a topic, a reason.
  const data = { ...(isRecord(cue.data) ? (cue.data as JsonRecord) : {}), ...(command && { command }) };
  const what = typeof cue.data === "string" ? cue.data : undefined;
  const where = cue.where ? placeOf(cue, who) : undefined;
  return { kind: "event", name: isEventName(name) ? name : "raw", origin, who, where, what, when, data };
}

function bareStimulusOf(bot: Bot, cue: Cue, when: number): Stimulus | undefined {
  if (cue.text !== undefined) return messageOfCue(bot, cue, cue.text, when);
  if (cue.event !== undefined) return eventOfCue(bot, cue, cue.event, when);
  if (cue.notifier !== undefined) return { kind: "notifier", name: cue.notifier, data: cue.data ?? null, when };
  if (cue.schedule === undefined) return undefined;
  if (bot.listeners.some(({ id, schedule }) => id === cue.schedule && schedule?.length)) {
    return { kind: "schedule", listener: cue.schedule, when };
  }
  throw new Error(`There is no listener called “${cue.schedule}” that has a schedule.`);
}

/** What the bot hears of a cue: nothing, if it only moves the clock. Throws, in plain words, if it makes no sense. */
export function stimulusOf(bot: Bot, cue: Cue, when: number): Stimulus | undefined {
  const given = KINDS.filter((kind) => cue[kind] !== undefined);
  if (given.length > 1) throw new Error(`Give only one of ${given.map((kind) => `“${kind}”`).join(" and ")}.`);
  if (given.length === 0 && cue.at === undefined)
    throw new Error("Give a “text”, or an “event”, “notifier”, “schedule” or “wait”.");
  const stimulus = bareStimulusOf(bot, cue, when);
  return stimulus && cue.contexts ? { ...stimulus, contexts: cue.contexts } : stimulus;
}
