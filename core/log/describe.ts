import type { ChatEvent, Sender, Stimulus } from "../message";
import { EVENTS, type EventName } from "../triggers/event-names";
import { valueInWords } from "../value-in-words";
import { isHeard, type LogEntry } from "./entry";

const DEEDS: Partial<Record<EventName, string>> = {
  join: "joined",
  part: "left",
  quit: "quit",
  nick: "changed their nick",
  topic: "changed the topic",
  mode: "changed a mode",
  invite: "invited the bot",
  signon: "signed on",
  signoff: "signed off",
  subscribe: "added the bot as a contact",
  unsubscribe: "removed the bot as a contact",
  subscription_approval: "accepted the bot's request",
  subscription_denial: "refused the bot's request",
  status_change: "changed their availability",
  status_message_change: "changed their status message",
};

function headOf({ name, who, data }: ChatEvent): string {
  if (name === "raw") return `The server sent ${data.command}`;
  if (name === "nick" && data.new) return `${data.old} is now known as ${data.new}`;
  // On IRC `who` is the one who kicks; in an XMPP room, the one who is kicked.
  if (name === "kick") return `${data.kicked ?? who?.nick} was kicked${data.by ? ` by ${data.by}` : ""}`;
  if (name === "invite" && who && data.channel) return `${who.nick} invited the bot to ${data.channel}`;
  if (name === "roster_update" && who) return `The contact list's entry for ${who.nick} changed`;
  if (name === "connect") return "The bot connected";
  if (name === "disconnect") return "The bot lost its connection";
  return who && DEEDS[name] ? `${who.nick} ${DEEDS[name]}` : EVENTS[name].label;
}

export function describeStimulus(stimulus: Stimulus): string {
  switch (stimulus.kind) {
    case "message":
      return stimulus.what;
    case "event":
      return stimulus.what ? `${headOf(stimulus)}: ${stimulus.what}` : headOf(stimulus);
    case "notifier": {
      const { name, data } = stimulus;
      const text = typeof data === "string" || data === null ? data : valueInWords(data);
      return `The notifier ${name} was called${text ? `: ${text}` : ""}`;
    }
    case "schedule":
      return `The schedule of ${stimulus.listener} came due`;
  }
}

/** What an entry says, IRC formatting included. An event is put into words. */
export function textOf(entry: LogEntry): string {
  return isHeard(entry) ? describeStimulus(entry.stimulus) : entry.text;
}

export function senderOf(entry: LogEntry): Sender | undefined {
  return isHeard(entry) && "who" in entry.stimulus ? entry.stimulus.who : undefined;
}

/** Who spoke or acted, the bot included. */
export function nickOfEntry(entry: LogEntry): string | undefined {
  return entry.kind === "said" ? entry.nick : senderOf(entry)?.nick;
}
