import { z } from "zod";
import { listOf, textSchema } from "../form/values";
import { RANKS } from "../message";

/** Fits a sender who has all that it names. `*` and `?` are wildcards. A bare text stands for a nick. */
const senderRuleSchema = z.preprocess(
  (value) => (typeof value === "string" ? { nick: value } : value),
  z.strictObject({
    nick: textSchema.optional(),
    user: textSchema.optional(),
    host: textSchema.optional(),
    mask: textSchema.optional().describe("nick!user@host"),
    account: textSchema.optional().describe("An IRC services account."),
    jid: textSchema.optional(),
    group: textSchema.optional().describe("A group of the roster."),
    rank: z.enum(RANKS).optional().describe("This rank in the channel, or a higher one."),
  }),
);
export type SenderRule = z.infer<typeof senderRuleSchema>;

/** A rule (every part that is given must fit, through any one of its items), or `per` for one that is entered. */
export const contextSchema = z.strictObject({
  description: textSchema.optional(),
  channels: listOf(textSchema).optional().describe("Channels or rooms, each perhaps as ACCOUNT/CHANNEL."),
  senders: listOf(senderRuleSchema).optional(),
  days: listOf(textSchema).optional().describe("mon, tue… or a range such as mon-fri."),
  hours: listOf(textSchema).optional().describe("Ranges such as 09:00-17:00, in the bot's time zone."),
  per: z.enum(["user", "channel", "bot"]).optional().describe("Who an `enter` action sets it for."),
  lasts: textSchema.optional().describe("How long it holds once entered, such as 30m."),
});
export type Context = z.infer<typeof contextSchema>;
