import { Cron } from "croner";
import cronstrue from "cronstrue";
import { field } from "../form/field";
import { errorOf, type Mistake } from "../language/mistake";
import { reasonOf } from "../problem";
import type { Trigger } from "./trigger";

const fields = {
  schedule: field.texts({
    label: "Schedules",
    help: "Minute, hour, day of the month, month and weekday, in the bot's time zone.",
    placeholder: "0 9 * * 1-5",
  }),
};

const SHAPE = "A schedule has five parts: minute, hour, day of the month, month and weekday, as in 0 9 * * 1-5.";

function mistakesIn(expression: string): Mistake[] {
  // Croner would take a text with a colon for a single date.
  if (expression.includes(":")) return [errorOf(SHAPE)];
  try {
    const comes = new Cron(expression, { timezone: "UTC" }).nextRun(new Date(0));
    return comes ? [] : [{ severity: "warning", message: "This schedule never comes due: there is no such day." }];
  } catch (error) {
    const reason = reasonOf(error).replace(/^Cron\w*: |\.$/g, "");
    return [errorOf(/configuration format/.test(reason) ? SHAPE : `This schedule has a mistake (${reason}). ${SHAPE}`)];
  }
}

/** A cron expression in words, or as it is written when it has a mistake. */
export function describeSchedule(expression: string): string {
  try {
    return cronstrue.toString(expression, { use24HourTimeFormat: true });
  } catch {
    return expression;
  }
}

export const schedule: Trigger<typeof fields> = {
  id: "schedule",
  label: "On a schedule",
  description: "At set times, such as every weekday at nine.",
  fields,
  items: (listener) => listener.schedule ?? [],
  summary: (listener) => (listener.schedule ?? []).map(describeSchedule).join("; "),
  compile: (expression) => ({
    pattern: {
      stage: "signal",
      fires: (stimulus, listener) => stimulus.kind === "schedule" && stimulus.listener === listener,
    },
    mistakes: mistakesIn(expression),
  }),
};
