import { daysInMonth, localParts, timeOfLocal } from "../../calendar";
import { parseDuration } from "../../duration";
import { field, isEmpty } from "../../form/field";
import type { Json } from "../../json";
import { reasonOf } from "../../problem";
import { isTemplated } from "../../templates/parse";
import { excerpt, isDurationValue, show } from "../../templates/show";
import { isoInZone, readIso, readTimeOfDay } from "../../templates/times";
import { defineAction } from "../action";
import { brief } from "../summary";

const FURTHEST_YEARS = 10;
const MORNING = "09:00";

function timeAfter(wait: Json, now: number, timezone: string): number {
  if (!isDurationValue(wait)) {
    const length = parseDuration(show(wait));
    if (length === undefined)
      throw new Error(`“${excerpt(show(wait))}” is not a length of time, such as 10m or 2 days.`);
    return now + length;
  }
  const { years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = wait;
  const clockTime = (hours * 3600 + minutes * 60 + seconds) * 1000;
  if (years + months + days === 0) return now + clockTime;
  if (years + months / 12 + days / 365 > FURTHEST_YEARS) return Number.POSITIVE_INFINITY;
  const today = localParts(now, timezone);
  const [year, month] = [today.year + years, today.month + months];
  const day = Math.min(today.day, daysInMonth(year, month)) + days;
  return timeOfLocal({ ...today, year, month, day }, timezone) + clockTime;
}

function timeAt(on: string, at: string, now: number, timezone: string): number {
  const day = on ? readIso(on, timezone) : now;
  if (day === undefined) throw new Error(`“${excerpt(on)}” is not a day, such as 2026-04-21.`);
  const timeOfDay = readTimeOfDay(at || MORNING);
  if (!timeOfDay) {
    const moment = readIso(at, timezone);
    if (moment === undefined) throw new Error(`“${excerpt(at)}” is not a time, such as 17:00.`);
    return moment;
  }
  const parts = { ...localParts(day, timezone), ...timeOfDay };
  const time = timeOfLocal(parts, timezone);
  return on || time > now ? time : timeOfLocal({ ...parts, day: parts.day + 1 }, timezone);
}

const READERS = {
  after: (text: string) => timeAfter(text, 0, "UTC"),
  on: (text: string) => timeAt(text, "", 0, "UTC"),
  at: (text: string) => timeAt("", text, 0, "UTC"),
};

export const later = defineAction({
  id: "later",
  label: "Do later",
  description: "Do something after a while or at a set time, even if the bot is restarted meanwhile.",
  group: "flow",
  fields: {
    after: field.template({ label: "After", placeholder: "10 minutes" }),
    at: field.template({ label: "Or at the time", placeholder: "17:00" }),
    on: field.template({ label: "On the day", help: `At ${MORNING} unless a time is given.`, rare: true }),
    do: field.steps({ label: "Do" }),
  },
  detached: ["do"],
  summary: ({ after, at, on }) =>
    at || on ? `Later${on ? ` on ${brief(on)}` : ""}${at ? ` at ${brief(at)}` : ""}` : `After ${brief(after)}`,
  check(values) {
    const given = (["after", "at", "on"] as const).filter((name) => !isEmpty(values[name]));
    if (given.length === 0 || (given[0] === "after" && given.length > 1)) {
      return [{ severity: "error", field: "after", message: "Say either how long to wait, or the time or day." }];
    }
    return given.flatMap((name) => {
      try {
        if (!isTemplated(values[name] ?? "")) READERS[name](values[name] ?? "");
        return [];
      } catch (error) {
        return [{ severity: "error", field: name, message: reasonOf(error) }];
      }
    });
  },
  run({ after = "", at = "", on = "", do: steps = [] }, run) {
    const { timezone } = run.scope;
    const now = run.scope.now();
    const [day, hour] = [run.text(on).trim(), run.text(at).trim()];
    if (isEmpty(after) && !day && !hour) throw new Error("The time to do it is empty.");
    const time = isEmpty(after) ? timeAt(day, hour, now, timezone) : timeAfter(run.value(after), now, timezone);
    if (time < now) throw new Error("That time has already passed.");
    if (!(time <= now + FURTHEST_YEARS * 366 * 86_400_000)) {
      throw new Error(`That is past the limit of ${FURTHEST_YEARS} years from now.`);
    }
    run.later(time, steps);
    run.note("did", `Will carry on at ${isoInZone(time, timezone).slice(0, 19).replace("T", " ")}.`);
  },
});
