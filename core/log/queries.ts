import { z } from "zod";
import { isTimezone } from "../calendar";
import { type Conversation, conversationIdSchema } from "./conversation";
import type { LogEntry } from "./entry";

export const timezoneSchema = z.string().refine(isTimezone, "Expected a time zone, such as Europe/Paris.");

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

/** Everything that is given must hold. */
const logFilterSchema = z.object({
  /** One account or source. */
  origin: z.string().optional(),
  conversation: conversationIdSchema.optional(),
  /** Whole words, in any order. Words in quotation marks must stand together. */
  search: z.string().max(1000).optional(),
  /** A nick, a JID or a services account. */
  person: z.string().max(1000).optional(),
  /** What set this listener off, and what it said and did. */
  listener: z.string().optional(),
  /** Messages that were meant for the bot and got no answer. */
  unanswered: z.boolean().optional(),
  errors: z.boolean().optional(),
  /** Milliseconds since 1970; `to` is exclusive. */
  from: z.number().optional(),
  to: z.number().optional(),
});
export type LogFilter = z.infer<typeof logFilterSchema>;

/** Give at most one of `before`, `after` and `around`, each an entry's id. With none, the page is the latest. */
export const pageQuerySchema = logFilterSchema.extend({
  before: z.number().optional(),
  after: z.number().optional(),
  around: z.number().optional(),
  /** 100 unless given. */
  limit: z.number().int().min(1).max(1000).optional(),
});
export type PageQuery = z.infer<typeof pageQuerySchema>;

export interface LogPage {
  /** Oldest first. */
  entries: LogEntry[];
  /** Whether there is more on that side. */
  older: boolean;
  newer: boolean;
}

export interface ConversationSummary extends Conversation {
  entries: number;
  /** Messages and errors since `markRead`. */
  unread: number;
  /** The id of the last entry that was read: the unread mark goes after it. */
  readTo: number;
  lastTime: number;
}

export interface ListenerUse {
  listener: string;
  count: number;
}

const MOST_STEPS = 1000;

/** Counts are kept by the hour. For a chart by day, give a local midnight as `from` and a day as `step`. */
export const overviewQuerySchema = z
  .object({ from: z.number(), to: z.number(), step: z.number().positive().multipleOf(HOUR) })
  .refine(({ from, to, step }) => (to - from) / step <= MOST_STEPS, `A chart has at most ${MOST_STEPS} steps.`);
export type OverviewQuery = z.infer<typeof overviewQuerySchema>;

export interface Activity {
  messages: number;
  /** The messages that a listener other than a fallback took. */
  answered: number;
  /** The messages that were meant for the bot and got no answer. */
  unanswered: number;
}

/** What the bot heard live; imports do not count. */
export interface Overview extends Activity {
  steps: Array<Activity & { time: number }>;
  busiest: ListenerUse[];
  /** `answered` out of `answered + unanswered`, from 0 to 1; null when both are 0. */
  share: number | null;
}

const EXPORT_FORMATS = ["text", "jsonl", "csv"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const exportQuerySchema = logFilterSchema.extend({
  format: z.enum(EXPORT_FORMATS),
  /** The zone in which text and CSV give times. UTC unless given. */
  timezone: timezoneSchema.optional(),
});
export type ExportQuery = z.infer<typeof exportQuerySchema>;

export const eraseQuerySchema = z.object({
  /** A nick, a JID or a services account. */
  person: z.string().trim().min(1).max(1000),
  /** Only on this account. */
  origin: z.string().optional(),
});
export type EraseQuery = z.infer<typeof eraseQuerySchema>;
