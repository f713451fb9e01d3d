import { daysInMonth, localParts, offsetAt, timeOfLocal } from "../calendar";

const DAY_AND_TIME = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.\d+)?)?)?(Z|\s?[+-]\d\d:?\d\d)?$/i;
const TIME_OF_DAY = /^(\d{1,2})(?::(\d\d))?(?::(\d\d))?\s*(?:([ap])m)?$/i;

/** A moment in ISO 8601, as the clocks of a zone show it: `2026-04-20T12:00:00-05:00`. */
export function isoInZone(time: number, timezone: string): string {
  const offset = offsetAt(time, timezone);
  const wall = new Date(time + offset).toISOString().slice(0, -5);
  return offset === 0
    ? `${wall}Z`
    : `${wall}${offset < 0 ? "-" : "+"}${new Date(Math.abs(offset)).toISOString().slice(11, 16)}`;
}

/** `17:00` or `5pm`. */
export function readTimeOfDay(text: string): { hour: number; minute: number; second: number } | undefined {
  const [, hours, minutes, seconds = 0, half] = TIME_OF_DAY.exec(text.trim()) ?? [];
  if (hours === undefined || (minutes === undefined && !half)) return undefined;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return { hour, minute: Number(minutes ?? 0), second: Number(seconds) };
}

/** An ISO 8601 day or moment. Without an offset it is read on the clocks of `timezone`. */
export function readIso(text: string, timezone: string): number | undefined {
  const found = DAY_AND_TIME.exec(text.trim());
  if (!found) return undefined;
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = found.slice(1, 7).map((n) => Number(n ?? 0));
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  return found[7] ? valid(Date.parse(text.trim())) : timeOfLocal({ year, month, day, hour, minute, second }, timezone);
}

/** The moment that a value in a template stands for. As in Liquid, a number counts seconds since 1970. */
export function readMoment(value: unknown, now: number, timezone: string): number | undefined {
  if (typeof value === "number") return valid(value * 1000);
  if (typeof value !== "string") return undefined;
  if (value === "now" || value === "today") return now;
  if (/^\d+$/.test(value)) return valid(Number(value) * 1000);
  const timeOfDay = readTimeOfDay(value);
  if (timeOfDay) return timeOfLocal({ ...localParts(now, timezone), ...timeOfDay }, timezone);
  // Other spellings, such as those of feeds and HTTP, count only with a zone: the machine's own must not matter.
  return (
    readIso(value, timezone) ??
    (/ (GMT|UTC?|[ECMP][SD]T|[+-]\d{4})$/.test(value) ? valid(Date.parse(value)) : undefined)
  );
}

function valid(time: number): number | undefined {
  return Math.abs(time) < 2.5e14 ? time : undefined;
}
