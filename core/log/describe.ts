import type { ChatEvent, Sender } from "../message";
import { EVENTS, type EventName } from "../triggers/event-names";
import { type HeardEntry, isHeard, type LogEntry } from "./entry";

const DEEDS: Partial<Record<EventName, string>> = {
  join: "joined",
  part: "left",
  quit: "quit",
  kick: "was kicked",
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

function describeEvent({ name, who, what, data }: ChatEvent): string {
  const deed = who && DEEDS[name];
  const details = Object.entries(data).flatMap(([key, value]) =>
    typeof value === "string" && value && value !== what ? [`${key}: ${value}`] : [],
  );
  const head = deed ? `${who.nick} ${deed}` : EVENTS[name].label;
  return `${head}${details.length > 0 ? ` (${details.join(", ")})` : ""}${what ? `: ${what}` : ""}`;
}

function describeStimulus({ stimulus }: HeardEntry): string {
  switch (stimulus.kind) {
    case "message":
      return stimulus.what;
    case "event":
      return describeEvent(stimulus);
    case "notifier": {
      const { name, data } = stimulus;
      const text = typeof data === "string" || data === null ? data : JSON.stringify(data);
      return `The notifier ${name} was called${text ? `: ${text}` : ""}`;
    }
    case "schedule":
      return `The schedule of ${stimulus.listener} came due`;
  }
}

/** What an entry says, IRC formatting included. An event is put into words. */
export function textOf(entry: LogEntry): string {
  return isHeard(entry) ? describeStimulus(entry) : entry.text;
}

export function senderOf(entry: LogEntry): Sender | undefined {
  return isHeard(entry) && "who" in entry.stimulus ? entry.stimulus.who : undefined;
}

/** Who spoke or acted, the bot included. */
export function nickOfEntry(entry: LogEntry): string | undefined {
  return entry.kind === "said" ? entry.nick : senderOf(entry)?.nick;
}
