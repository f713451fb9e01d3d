import { listOf, switchSchema, textSchema } from "../form/values";

const texts = listOf(textSchema).optional();

export const triggerShape = {
  phrases: texts,
  whole: switchSchema.optional(),
  commands: texts,
  prefix: switchSchema.optional(),
  exact: texts,
  regex: texts,
  examples: texts,
  fallback: switchSchema.optional(),
  event: texts,
  notifier: texts,
  schedule: texts,
};
