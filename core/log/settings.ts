import { z } from "zod";
import { type ConversationId, conversationIdSchema, foldName } from "./conversation";

export const logSettingsSchema = z.object({
  /** How many days entries are kept, or null for ever. An imported entry counts from the day of its import. */
  keepDays: z.number().int().positive().nullable(),
  /** The conversations that are not logged. */
  unlogged: z.array(conversationIdSchema),
});
export type LogSettings = z.infer<typeof logSettingsSchema>;

export const DEFAULT_LOG_SETTINGS: LogSettings = { keepDays: 365, unlogged: [] };

export function isLogged({ unlogged }: LogSettings, conversation: ConversationId): boolean {
  return !unlogged.some(({ origin, key }) => origin === conversation.origin && foldName(key) === conversation.key);
}
