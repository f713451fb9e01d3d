import { z } from "zod";
import { accountSchema } from "../accounts/account";
import { stepsSchema } from "../actions/step";
import { contextSchema } from "../contexts/schema";
import { entitySchema } from "../entities/schema";
import { field, shapeOf } from "../form/field";
import { listOf, numberSchema, recordOf, switchSchema, textSchema } from "../form/values";
import { LIMITS, TOO_MANY_LISTENERS } from "../limits";
import { queueSchema, webhookSchema } from "../notifiers/schema";
import { savedTestSchema } from "../saved-tests/schema";
import { sourceSchema } from "../sources/registry";
import { triggerShape } from "../triggers/registry";

/** The version of the bot file that this Earshot writes. */
export const FORMAT = 1;

const cooldownSchema = z.preprocess(
  (value) => (typeof value === "string" || typeof value === "number" ? { lasts: value } : value),
  z.strictObject({
    lasts: textSchema,
    per: z.enum(["user", "channel", "bot"]).optional().describe("Who has to wait. The default is the channel."),
  }),
);

const listenerSchema = z.strictObject({
  id: textSchema,
  description: textSchema.optional().describe("What the built-in help says about it."),
  group: textSchema.optional().describe("A heading in the list of listeners."),
  enabled: switchSchema.optional(),
  hidden: switchSchema.optional().describe("Leave it out of the built-in help."),
  ...triggerShape,
  in: listOf(textSchema).optional().describe("Contexts that must all hold, or `any`."),
  notIn: listOf(textSchema).optional().describe("Contexts that must not hold."),
  priority: numberSchema.optional(),
  continue: switchSchema.optional().describe("Let the next match run too."),
  cooldown: cooldownSchema.optional(),
  do: stepsSchema.optional(),
});
export type Listener = z.infer<typeof listenerSchema>;

export const botFields = {
  nick: field.text({ label: "Nick", help: "What it is called wherever an account gives it no other name." }),
  description: field.text({ label: "Description" }),
  prefix: field.text({
    label: "Command prefix",
    help: "A message that starts with it is meant for the bot.",
    fallback: "!",
  }),
  timezone: field.text({ label: "Time zone", help: "For dates, schedules and opening hours.", fallback: "UTC" }),
  dateOrder: field.choice({ mdy: "April 5", dmy: "4 May" }, { label: "4/5 means", fallback: "mdy" }),
  help: field.switch({ label: "Answer “help” with what it can do", fallback: true }),
  strictness: field.choice(
    { relaxed: "Answer more, risk more", normal: "Balanced", strict: "Answer only when sure" },
    { label: "Matching by examples", fallback: "normal" },
  ),
};

/**
 * The outline of a bot. It fills in no defaults, so a bot is written as it was read, and it accepts half-filled
 * forms: whether a bot makes sense is for `checkBot` to say.
 */
export const botSchema = z.strictObject({
  format: z.literal(FORMAT),
  name: textSchema,
  ...shapeOf(botFields),
  accounts: recordOf(accountSchema).optional(),
  sources: recordOf(sourceSchema).optional(),
  webhook: webhookSchema.optional(),
  queues: recordOf(queueSchema).optional(),
  synonyms: recordOf(listOf(textSchema)).optional().describe("A word or words, with others that mean the same."),
  contexts: recordOf(contextSchema).optional(),
  entities: recordOf(entitySchema).optional(),
  listeners: listOf(listenerSchema).refine((listeners) => listeners.length <= LIMITS.listeners, TOO_MANY_LISTENERS),
  tests: listOf(savedTestSchema).optional(),
});
export type Bot = z.infer<typeof botSchema>;
