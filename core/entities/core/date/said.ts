import { dateOfDay, dayOfDate, daysInMonth, weekdayOf } from "../../../calendar";
import type { Amounts } from "../duration";

/** What a date is worked out from. Days are counted from 1 January 1970. */
export interface Viewpoint {
  today: number;
  /** Where to look for a date that could be before or after today: 1 is ahead, -1 is back. */
  way: number;
  dateOrder: "mdy" | "dmy";
}

/** A date as it was said. */
export interface SaidDate {
  /** With its year, without it, or counted from today. */
  kind: "explicit" | "partial" | "relative";
  /** A phrase may mean the words as two things: "3 days from April 5". */
  loose?: boolean;
  /** Nothing, if there is no such day. */
  day(from: Viewpoint): number | undefined;
}

/** A year as it was said: two digits leave the century open. */
export interface SaidYear {
  year: number;
  short: boolean;
}

const YEARS_AHEAD = 30;
/** No 29 February is further than this from the next. */
const YEARS_SEARCHED = 8;

export function existingDay(year: number, month: number, day: number): number | undefined {
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? dayOfDate({ year, month, day }) : undefined;
}

/** The first day that `dayAt` gives, today included, going one step at a time in the viewpoint's way. */
export function nearest(
  from: Viewpoint,
  steps: number,
  dayAt: (step: number) => number | undefined,
): number | undefined {
  for (let step = 0; step <= steps; step++) {
    const day = dayAt(step * from.way);
    if (day !== undefined && (day - from.today) * from.way >= 0) return day;
  }
  return undefined;
}

/** A day that comes once a year: in the year given, or else the nearest. */
export function yearly(dayIn: (year: number, from: Viewpoint) => number | undefined, said?: SaidYear): SaidDate {
  return {
    kind: said ? "explicit" : "partial",
    day(from) {
      const { year } = dateOfDay(from.today);
      if (!said) return nearest(from, YEARS_SEARCHED, (step) => dayIn(year + step, from));
      const latest = year + YEARS_AHEAD;
      return dayIn(said.short ? latest - ((latest - said.year) % 100) : said.year, from);
    },
  };
}

export function relative(day: SaidDate["day"]): SaidDate {
  return { kind: "relative", day };
}

/** The nearest such weekday in one way, the day itself included. */
export function weekdayFrom(day: number, weekday: number, way: number): number {
  return day + way * ((way * (weekday - weekdayOf(day)) + 7) % 7);
}

/** The weekday in the Monday-to-Sunday week of a day. */
export function weekdayInWeekOf(day: number, weekday: number): number {
  return weekdayFrom(weekdayFrom(day, 1, -1), weekday, 1);
}

/** A month after 31 January is the last day of February. */
export function moved(start: number, [years, months, days]: Amounts, way: number): number {
  const date = dateOfDay(start);
  const year = date.year + way * years;
  const month = date.month + way * months;
  return dayOfDate({ year, month, day: Math.min(date.day, daysInMonth(year, month)) }) + way * Math.round(days);
}
