import { type CalendarDate, dateOfDay, dayOfDate, daysInMonth, timeOfLocal } from "../../calendar";

/** The time at the start of a line, with as much of the date as it gives. */
export interface Stamp {
  seconds: number;
  date?: CalendarDate;
  /** HexChat gives no year. */
  monthDay?: { month: string; day: number };
  /** Minutes ahead of UTC, if it says. */
  offset?: number;
  rest: string;
}

const STAMP = new RegExp(
  String.raw`^\[?(?:(\d{4})[-/.](\d\d?)[-/.](\d\d?)[ T]|(\p{L}{3,10})\.? {1,2}(\d\d?) )?` +
    String.raw`(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?: ?([AaPp])[Mm]\b)?(Z|[+-]\d\d:?\d\d)?(?:\][ \t]?|[ \t]|(?=<))`,
  "u",
);

/** Clients write the names of months in the language of the machine. */
const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "pl", "tr", "ru"];
/** A step back by more than the change to winter time means that midnight has passed. */
const MIDNIGHT_STEP = 2 * 3600;

function possible(year: number, month: number, day: number): CalendarDate | undefined {
  const fits = year >= 1970 && year <= 2100 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return fits ? { year, month, day } : undefined;
}

export function readStamp(line: string): Stamp | undefined {
  const found = STAMP.exec(line);
  if (!found) return undefined;
  const [whole, year, month, day, monthName, monthDay, hours, minutes, seconds = 0, half, zone] = found;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  if (Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 60) return undefined;
  const stamp: Stamp = {
    seconds: hour * 3600 + Number(minutes) * 60 + Number(seconds),
    rest: line.slice(whole.length),
  };
  if (year) stamp.date = possible(Number(year), Number(month), Number(day));
  if (monthName) stamp.monthDay = { month: monthName, day: Number(monthDay) };
  if (zone === "Z") stamp.offset = 0;
  else if (zone) stamp.offset = (zone[0] === "-" ? -1 : 1) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(-2)));
  return year && !stamp.date ? undefined : stamp;
}

export const DATE_IN_NAME = /(?<!\d)((?:19|20)\d\d)([-_./\\]?)(\d\d)\2(\d\d)(?!\d)/g;

/** The last date in a file's path or any other text, year first. */
export function dateIn(text: string): CalendarDate | undefined {
  return [...text.matchAll(DATE_IN_NAME)]
    .map(([, year, , month, day]) => possible(Number(year), Number(month), Number(day)))
    .findLast((date) => date !== undefined);
}

/** Follows the date through a file whose lines may give only a time of day. */
export interface Timeline {
  /** Takes the date from a header such as `Mon Apr 20 12:18:05 2026`, and says whether there was one. */
  setDate(header: string): boolean;
  timeOf(stamp: Stamp): number | undefined;
}

function monthNames(): Map<string, number> {
  const names = new Map<string, number>();
  for (const language of [...LANGUAGES].reverse()) {
    const format = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
    for (let month = 1; month <= 12; month++) {
      const name = format.format(Date.UTC(2001, month - 1)).toLowerCase();
      for (const length of [3, 4, name.length]) names.set(name.slice(0, length), month);
    }
  }
  return names;
}

/** `firstDay` is asked only if a line needs a date before the file has given one. */
export function createTimeline(timezone: string, firstDay: () => CalendarDate): Timeline {
  let date: CalendarDate | undefined;
  let lastSeconds = 0;
  let months: Map<string, number> | undefined;

  function monthOf(name: string): number | undefined {
    months ??= monthNames();
    return months.get(name.toLowerCase());
  }

  function dateOf({ date: given, monthDay, seconds }: Stamp): CalendarDate | undefined {
    if (given) return given;
    const last = date ?? firstDay();
    if (!monthDay) return seconds < lastSeconds - MIDNIGHT_STEP ? dateOfDay(dayOfDate(last) + 1) : last;
    const month = monthOf(monthDay.month) ?? (monthDay.day < last.day ? (last.month % 12) + 1 : last.month);
    if (date) return possible(last.year + (month < last.month - 1 ? 1 : 0), month, monthDay.day);
    const ahead = dayOfDate({ year: last.year, month, day: monthDay.day }) > dayOfDate(last);
    return possible(last.year - (ahead ? 1 : 0), month, monthDay.day);
  }

  return {
    setDate(header) {
      const text = header.replace(/\d\d?:\d\d(:\d\d)?/, "");
      // The weekday comes first, and in some languages looks like a month: "mar." is Tuesday in French.
      const month = text
        .match(/\p{L}+/gu)
        ?.map(monthOf)
        .findLast(Boolean);
      const found =
        dateIn(text) ?? possible(Number(/\b\d{4}\b/.exec(text)), month ?? 0, Number(/\b\d\d?\b/.exec(text)));
      if (!found) return false;
      date = found;
      lastSeconds = 0;
      return true;
    },
    timeOf(stamp) {
      const today = dateOf(stamp);
      if (!today) return undefined;
      date = today;
      lastSeconds = stamp.seconds;
      const local = { ...today, second: stamp.seconds };
      return stamp.offset === undefined
        ? timeOfLocal(local, timezone)
        : timeOfLocal(local, "UTC") - stamp.offset * 60_000;
    },
  };
}
