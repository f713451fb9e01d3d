import { z } from "zod";
import { type Json, type JsonRecord, jsonSchema } from "./json";
import type { EventName } from "./triggers/event-names";

const PROTOCOLS = ["irc", "xmpp"] as const;
export type Protocol = (typeof PROTOCOLS)[number];

/** Lowest first. In an XMPP room, member is `voice` and moderator is `op`. */
export const RANKS = ["voice", "halfop", "op", "admin", "owner"] as const;
export type Rank = (typeof RANKS)[number];

export const originSchema = z.discriminatedUnion("kind", [
  /** An account. `nick` is what the bot is called there at this moment. */
  z.object({ kind: z.enum(PROTOCOLS), id: z.string(), nick: z.string() }),
  z.object({ kind: z.literal("source"), id: z.string() }),
  /** Try, `earshot hear`, a saved test or an imported log, when no account is named. Its id is empty. */
  z.object({ kind: z.literal("local"), id: z.string() }),
]);
export type Origin = z.infer<typeof originSchema>;

export const senderSchema = z.object({
  /** What to call them: `who` in a template. */
  nick: z.string(),
  /** The same for the same person within one origin: a case-folded nick, a bare JID or an occupant's JID. */
  key: z.string(),
  /** Where a private message reaches them. */
  address: z.string(),
  user: z.string().optional(),
  host: z.string().optional(),
  /** The IRC services account, when the server vouches for one. */
  account: z.string().optional(),
  /** The real bare JID, when the server vouches for one. */
  jid: z.string().optional(),
  groups: z.array(z.string()).optional(),
  /** Their highest rank in the channel where they spoke. */
  rank: z.enum(RANKS).optional(),
  /** The bridge that relayed them. Such a sender fits no sender condition, neither their own nor the bridge's. */
  bridge: z.string().optional(),
});
export type Sender = z.infer<typeof senderSchema>;

export const placeSchema = z.object({
  kind: z.enum(["channel", "private"]),
  /** The channel, the room or the person: `where` in a template. */
  name: z.string(),
  /** `name`, case-folded by the server's rules. */
  key: z.string(),
  /** Where a reply goes: `@#ops` for a message to a channel's operators, a full JID for a chat. */
  address: z.string(),
});
export type Place = z.infer<typeof placeSchema>;

export const messageSchema = z.object({
  kind: z.literal("message"),
  origin: originSchema,
  who: senderSchema,
  what: z.string(),
  where: placeSchema,
  /** Milliseconds since 1970. */
  when: z.number(),
  /** Absent for ordinary speech. */
  style: z.enum(["action", "notice"]).optional(),
  /** The rest of a source's item: `item` in a template. */
  item: jsonSchema.optional(),
  /** Contexts that hold in addition, when someone is trying the bot out. */
  contexts: z.array(z.string()).optional(),
});
/** Everything heard: connections and sources only translate into this. */
export type Message = z.infer<typeof messageSchema>;

/** A presence, roster, channel or connection event. Replies go to `where`, or else to `who`. */
export interface ChatEvent {
  kind: "event";
  /** For `raw`, `data.command` holds the IRC command or numeric. */
  name: EventName;
  origin: Origin;
  who?: Sender;
  where?: Place;
  /** Its text, if it has one: a topic, a reason, a status message. */
  what?: string;
  when: number;
  data: JsonRecord;
  contexts?: string[];
}

/** A call of a notifier by name, from other software. */
export interface Notification {
  kind: "notifier";
  name: string;
  data: Json;
  when: number;
  contexts?: string[];
}

/** One listener's schedule coming due. */
export interface Tick {
  kind: "schedule";
  listener: string;
  when: number;
  contexts?: string[];
}

/** Anything that can set a listener off. */
export type Stimulus = Message | ChatEvent | Notification | Tick;

/** A private message that came through no account, for asking the matcher about a text. */
export function sampleMessage(what: string, when: number): Message {
  const you = { key: "you", address: "you" };
  const where = { ...you, kind: "private", name: "you" } as const;
  return { kind: "message", origin: { kind: "local", id: "" }, who: { ...you, nick: "you" }, where, what, when };
}
