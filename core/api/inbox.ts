import { z } from "zod";
import { dismissQuerySchema } from "../inbox/group";
import { type Overview, overviewQuerySchema } from "../log/queries";
import { aboutBot, returns } from "./contract";

/** One way in which something was asked, with the latest message that put it so. */
export interface Asked {
  key: string;
  count: number;
  /** Less the address to the bot. */
  text: string;
  who: string;
  /** The id of its entry in the log. */
  entry: number;
}

/** Messages alike that got no answer. */
export interface InboxItem {
  count: number;
  lastTime: number;
  /** The commonest first. */
  wordings: [Asked, ...Asked[]];
  /** The draft's listener that comes closest to the commonest wording, if any comes close. */
  closest?: string;
}

/** What the draft would now answer is left out. The window gives `revision` to ask anew at each edit. */
const aboutInbox = aboutBot.extend({ revision: z.int().optional() });

export const inboxRequests = {
  /** The `most` largest groups, and how many there are in all. */
  "inbox.list": returns<{ items: InboxItem[]; groups: number }>().given(
    aboutInbox.extend({ most: z.int().min(1).max(1000) }),
  ),
  "inbox.count": returns<number>().given(aboutInbox),
  "inbox.dismiss": returns().given(aboutBot.extend(dismissQuerySchema.shape)),
  /** Absent for a bot that has no log yet. */
  "inbox.overview": returns<Overview | undefined>().given(aboutBot.extend({ query: overviewQuerySchema })),
};
