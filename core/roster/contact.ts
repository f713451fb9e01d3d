export type Availability = "chat" | "online" | "away" | "xa" | "dnd";

/** The presence of one of a contact's clients. */
export interface Resource {
  name: string;
  show: Availability;
  status?: string;
  priority: number;
}

/** One entry of an XMPP roster (RFC 6121, section 2.1.2). */
export interface Contact {
  jid: string;
  name?: string;
  groups: string[];
  subscription: "none" | "to" | "from" | "both";
  /** The bot has asked for their presence and has no answer yet. */
  asked: boolean;
  /** Most available first; empty while they are offline. */
  resources: Resource[];
}

/** Someone waiting to be accepted as a contact. */
export interface ContactRequest {
  jid: string;
  nick?: string;
  message?: string;
  when: number;
}

export interface RosterView {
  contacts: Contact[];
  requests: ContactRequest[];
}
