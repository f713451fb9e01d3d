import { z } from "zod";
import { listOf, textSchema } from "../form/values";
import { jsonSchema } from "../json";
import { LIMITS, TOO_MANY_ENTRIES } from "../limits";

/** A phrase that is its own value, or ways to say a value. Without `value`, the first of `say` is the value. */
export const entrySchema = z.union([
  textSchema,
  z.strictObject({ say: listOf(textSchema), value: jsonSchema.optional() }),
]);
export type Entry = z.infer<typeof entrySchema>;

export const entitySchema = z.preprocess(
  (value) => (Array.isArray(value) ? { phrases: value } : value),
  z.strictObject({
    description: textSchema.optional(),
    phrases: listOf(entrySchema).refine((entries) => entries.length <= LIMITS.entityEntries, TOO_MANY_ENTRIES),
    convert: textSchema.optional().describe("JavaScript that returns the value, or nothing to reject the match."),
  }),
);
export type Entity = z.infer<typeof entitySchema>;
