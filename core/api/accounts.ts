import { z } from "zod";
import type { ConnectionTest, RawLine } from "../accounts/state";
import { chatCommandSchema } from "../chat";
import type { RosterView } from "../roster/contact";
import { aboutBot, returns } from "./contract";

const aboutAccount = aboutBot.extend({ account: z.string() });

export const accountRequests = {
  /** Uses the draft's settings for this account, and so publishes those, or all of a bot that never was. */
  "accounts.connect": returns().given(aboutAccount),
  "accounts.disconnect": returns().given(aboutAccount),
  "accounts.test": returns<ConnectionTest>().given(aboutAccount),
  "accounts.raw": returns<RawLine[]>().given(aboutAccount),
  "accounts.perform": returns().given(aboutAccount.extend({ command: chatCommandSchema })),
  /** The owner speaks as the bot. */
  "accounts.say": returns().given(
    aboutAccount.extend({ to: z.string(), text: z.string(), style: z.enum(["action", "notice"]).optional() }),
  ),
  /** Absent while the account is switched off. */
  "accounts.roster": returns<RosterView | undefined>().given(aboutAccount),
};
