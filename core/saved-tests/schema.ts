import { z } from "zod";
import { listOf, textSchema } from "../form/values";
import { jsonSchema } from "../json";
import { RANKS } from "../message";

/**
 * Something said or done to a bot that is being tried out: a line of `earshot hear --json`, a turn in Try, a turn of
 * a saved test. It has one of `text`, `event`, `notifier`, `schedule` and `wait`.
 */
export const cueShape = {
  text: textSchema.optional(),
  event: textSchema.optional(),
  notifier: textSchema.optional(),
  schedule: textSchema.optional().describe("The id of the listener whose schedule comes due."),
  wait: textSchema.optional().describe("Let this much time pass, such as 10m."),
  data: jsonSchema.optional(),
  who: textSchema.optional(),
  where: textSchema.optional().describe("A channel or room. Without it the message is private."),
  via: textSchema.optional().describe("The id of the account or source that it arrives through."),
  sender: z
    .strictObject({
      user: textSchema.optional(),
      host: textSchema.optional(),
      account: textSchema.optional(),
      jid: textSchema.optional(),
      groups: listOf(textSchema).optional(),
      rank: z.enum(RANKS).optional(),
    })
    .optional(),
  at: textSchema.optional().describe("Sets the clock: 2026-04-20T17:00:00Z."),
  contexts: listOf(textSchema).optional().describe("Contexts that hold in addition."),
};
export const cueSchema = z.strictObject(cueShape);
export type Cue = z.infer<typeof cueSchema>;

export const testTurnSchema = z.strictObject({
  ...cueShape,
  listener: textSchema.optional().describe("The listener that must win."),
  replies: listOf(textSchema).optional().describe("All that the bot must say; an empty list expects silence."),
});
export type TestTurn = z.infer<typeof testTurnSchema>;

export const savedTestSchema = z.strictObject({ name: textSchema, turns: listOf(testTurnSchema) });
export type SavedTest = z.infer<typeof savedTestSchema>;
