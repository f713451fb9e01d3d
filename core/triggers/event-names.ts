/** The events that a listener can name, with the words for each in the window. */
export const EVENTS = {
  connect: { label: "The bot connects", protocols: ["irc", "xmpp"] },
  disconnect: { label: "The bot loses its connection", protocols: ["irc", "xmpp"] },
  join: { label: "Someone joins a channel", protocols: ["irc", "xmpp"] },
  part: { label: "Someone leaves a channel", protocols: ["irc", "xmpp"] },
  kick: { label: "Someone is kicked", protocols: ["irc", "xmpp"] },
  nick: { label: "Someone changes their nick", protocols: ["irc", "xmpp"] },
  topic: { label: "The topic changes", protocols: ["irc", "xmpp"] },
  invite: { label: "The bot is invited", protocols: ["irc", "xmpp"] },
  quit: { label: "Someone quits", protocols: ["irc"] },
  mode: { label: "A mode changes", protocols: ["irc"] },
  raw: { label: "The server sends a command or numeric", protocols: ["irc"] },
  signon: { label: "A contact signs on", protocols: ["xmpp"] },
  signoff: { label: "A contact signs off", protocols: ["xmpp"] },
  subscribe: { label: "Someone adds the bot as a contact", protocols: ["xmpp"] },
  unsubscribe: { label: "A contact removes the bot", protocols: ["xmpp"] },
  subscription_approval: { label: "A contact accepts the bot's request", protocols: ["xmpp"] },
  subscription_denial: { label: "A contact refuses the bot's request", protocols: ["xmpp"] },
  status_change: { label: "A contact's availability changes", protocols: ["xmpp"] },
  status_message_change: { label: "A contact's status message changes", protocols: ["xmpp"] },
  roster_update: { label: "The contact list changes", protocols: ["xmpp"] },
} as const;

export type EventName = keyof typeof EVENTS;

export function isEventName(name: string): name is EventName {
  return Object.hasOwn(EVENTS, name);
}

/** The IRC command or numeric that `event: 376` or `event: WALLOPS` stands for. */
export function rawCommandOf(name: string): string | undefined {
  if (/^\d{1,3}$/.test(name)) return name.padStart(3, "0");
  return /^[A-Z]+$/.test(name) ? name : undefined;
}
