import { z } from "zod";
import { conversationIdSchema } from "../log/conversation";
import { type ImportReport, importOptionsSchema } from "../log/import/types";
import {
  type ConversationSummary,
  eraseQuerySchema,
  exportQuerySchema,
  type ListenerUse,
  type LogPage,
  pageQuerySchema,
} from "../log/queries";
import { type LogSettings, logSettingsSchema } from "../log/settings";
import type { Explanation } from "../matching/matcher";
import type { TestTurn } from "../saved-tests/schema";
import { aboutBot, returns } from "./contract";

/** A decision of the past, opened. For an imported line it is the draft's. */
export interface PastDecision {
  /** Absent where a question or the built-in help took the message. */
  explanation?: Explanation;
  /** A message's text, less the address to the bot. */
  body?: string;
}

export interface LogSummary {
  unread: number;
  /** How many entries the channels and private conversations hold. */
  chat: number;
}

const aboutEntry = aboutBot.extend({ id: z.number() });
const job = z.string();

export const logRequests = {
  "log.page": returns<LogPage>().given(aboutBot.extend({ query: pageQuerySchema })),
  /** The latest first. */
  "log.conversations": returns<ConversationSummary[]>().given(aboutBot),
  "log.summary": returns<LogSummary>().given(aboutBot),
  /** Without a conversation, all of them. */
  "log.markRead": returns().given(aboutBot.extend({ conversation: conversationIdSchema.optional() })),
  "log.uses": returns<ListenerUse[]>().given(aboutBot),
  "log.explain": returns<PastDecision>().given(aboutEntry),
  /** A saved test's turns for an entry: what was heard, and what the bot said to it. */
  "log.asTest": returns<TestTurn[]>().given(aboutEntry),
  "log.settings": returns<LogSettings>().given(aboutBot),
  /** A shorter retention takes effect at once. */
  "log.changeSettings": returns().given(aboutBot.extend({ change: logSettingsSchema.partial() })),
  /** Gives how many entries went. */
  "log.erase": returns<number>().given(aboutBot.extend({ query: eraseQuerySchema })),
  /** Asks where to save, and gives the path unless the person cancels. Only on the desktop. */
  "log.export": returns<string | undefined>().given(
    aboutBot.extend({ job, name: z.string(), query: exportQuerySchema }),
  ),
  /** One piece, starting `at` that byte, of a file of `size` bytes for the import of the same `job`. */
  "log.upload": returns().given(
    z.object({ job, name: z.string(), size: z.int().min(0), at: z.int().min(0), base64: z.string() }),
  ),
  "log.import": returns<ImportReport>().given(aboutBot.extend({ job, options: importOptionsSchema })),
};
