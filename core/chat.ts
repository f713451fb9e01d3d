import { z } from "zod";

/** Something for the bot to say. */
export interface Speech {
  /** The id of the account, or of whatever else the message being answered came from. */
  account: string;
  /** A channel, room, nick or JID. */
  to: string;
  text: string;
  style?: "action" | "notice";
}

export const chatCommandSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("join"), channel: z.string(), key: z.string().optional() }),
  z.object({ kind: z.literal("part"), channel: z.string(), reason: z.string().optional() }),
  z.object({ kind: z.literal("topic"), channel: z.string(), text: z.string() }),
  z.object({ kind: z.literal("kick"), channel: z.string(), nick: z.string(), reason: z.string().optional() }),
  z.object({ kind: z.literal("mode"), channel: z.string(), mode: z.string(), args: z.array(z.string()) }),
  z.object({ kind: z.literal("nick"), nick: z.string() }),
  z.object({
    kind: z.literal("status"),
    show: z.enum(["chat", "online", "away", "xa", "dnd"]),
    text: z.string().optional(),
  }),
  z.object({
    kind: z.literal("add-contact"),
    jid: z.string(),
    name: z.string().optional(),
    groups: z.array(z.string()).optional(),
    subscribe: z.boolean(),
  }),
  /** What is left out stays as it is. */
  z.object({
    kind: z.literal("edit-contact"),
    jid: z.string(),
    name: z.string().optional(),
    groups: z.array(z.string()).optional(),
  }),
  z.object({ kind: z.literal("remove-contact"), jid: z.string() }),
  z.object({ kind: z.literal("answer-request"), jid: z.string(), accept: z.boolean() }),
]);
/** Something for the bot to do on an account, other than speaking. */
export type ChatCommand = z.infer<typeof chatCommandSchema>;

export const deliverySchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("waiting") }),
  z.object({ kind: z.literal("sent") }),
  z.object({ kind: z.literal("dropped"), reason: z.string() }),
]);
/** What became of a speech. */
export type Delivery = z.infer<typeof deliverySchema>;
