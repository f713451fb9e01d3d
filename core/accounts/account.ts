import { z } from "zod";
import { ircAccountSchema } from "./irc";
import { xmppAccountSchema } from "./xmpp";

export const accountSchema = z.discriminatedUnion("protocol", [ircAccountSchema, xmppAccountSchema]);
export type Account = z.infer<typeof accountSchema>;
