const SECOND = 1000;
const DAY = 86_400_000;
const MOST_ZONES = 64;
const MOST_DAYS = 4096;

/** A day of the calendar. January is month 1. */
export interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

/** What the calendar and the clock on the wall show. */
export interface LocalParts extends CalendarDate {
  /** From 0 (Sunday) to 6. */
  weekday: number;
  hour: number;
  minute: number;
  second: number;
}

/** A zone's offset from UTC during one UTC day: `before` until the time `change`, `after` from then on. */
interface Offsets {
  before: number;
  change: number;
  after: number;
}

interface Zone {
  format: Intl.DateTimeFormat;
  days: Map<number, Offsets>;
}

// Only remembers what Intl said, which takes it microseconds each time. No result depends on what is in here.
const zones = new Map<string, Zone>();

/** Whether this is the name of a time zone, such as `Europe/Paris` or `UTC`. */
export function isTimezone(name: string): boolean {
  try {
    zoneOf(name);
    return true;
  } catch {
    return false;
  }
}

/** The date and time of day in a zone. Throws a RangeError for a name that fails `isTimezone`. */
export function localParts(time: number, timezone: string): LocalParts {
  const local = time + offsetAt(time, timezone);
  const days = Math.floor(local / DAY);
  const seconds = Math.floor((local - days * DAY) / SECOND);
  const { year, month, day } = dateOfDay(days);
  const hour = Math.floor(seconds / 3600);
  return {
    year,
    month,
    day,
    weekday: weekdayOf(days),
    hour,
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
  };
}

/**
 * When a zone's clocks show this. A time that they show twice is the first one; a time that they skip moves on by
 * the length of the gap. Parts may overflow: day 32 of January is 1 February.
 */
export function timeOfLocal(parts: CalendarDate & Partial<LocalParts>, timezone: string): number {
  const { hour = 0, minute = 0, second = 0 } = parts;
  const local = dayOfDate(parts) * DAY + (hour * 3600 + minute * 60 + second) * SECOND;
  const before = offsetAt(local - DAY, timezone);
  if (offsetAt(local - before, timezone) === before) return local - before;
  const after = offsetAt(local + DAY, timezone);
  return offsetAt(local - after, timezone) === after ? local - after : local - before;
}

/** Milliseconds by which a zone is ahead of UTC. */
export function offsetAt(time: number, timezone: string): number {
  if (timezone === "UTC") return 0;
  const { format, days } = zoneOf(timezone);
  const day = Math.floor(time / DAY);
  let offsets = days.get(day);
  if (!offsets) {
    if (days.size >= MOST_DAYS) days.clear();
    offsets = offsetsOn(day, format);
    days.set(day, offsets);
  }
  return time < offsets.change ? offsets.before : offsets.after;
}

/** The date in a zone, as days since 1 January 1970. */
export function localDay(time: number, timezone: string): number {
  return Math.floor((time + offsetAt(time, timezone)) / DAY);
}

/** Days since 1 January 1970. Months and days may overflow. */
export function dayOfDate({ year, month, day }: CalendarDate): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / DAY;
}

export function dateOfDay(days: number): CalendarDate {
  const date = new Date(days * DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** From 0 (Sunday) to 6, for days since 1 January 1970. */
export function weekdayOf(days: number): number {
  return (((days + 4) % 7) + 7) % 7;
}

export function daysInMonth(year: number, month: number): number {
  return dateOfDay(dayOfDate({ year, month: month + 1, day: 0 })).day;
}

function zoneOf(name: string): Zone {
  const known = zones.get(name);
  if (known) return known;
  const format = new Intl.DateTimeFormat("en-US", {
    timeZone: name,
    hourCycle: "h23",
    weekday: "short",
    hour: "numeric",
    minute: "numeric",
    second: "numeric",
  });
  if (zones.size >= MOST_ZONES) zones.clear();
  const zone = { format, days: new Map() };
  zones.set(name, zone);
  return zone;
}

function offsetsOn(day: number, format: Intl.DateTimeFormat): Offsets {
  let low = day * DAY;
  let change = low + DAY;
  const before = askOffset(low, format);
  const after = askOffset(change, format);
  while (before !== after && change - low > SECOND) {
    const middle = low + Math.floor((change - low) / 2 / SECOND) * SECOND;
    if (askOffset(middle, format) === before) low = middle;
    else change = middle;
  }
  return { before, change, after };
}

/** Compares weekdays rather than dates, which Intl writes in eras and, before 1582, in another calendar. */
function askOffset(time: number, format: Intl.DateTimeFormat): number {
  const parts = new Map<string, string>(format.formatToParts(time).map(({ type, value }) => [type, value]));
  const seconds = Number(parts.get("hour")) * 3600 + Number(parts.get("minute")) * 60 + Number(parts.get("second"));
  const weekday = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"].indexOf(parts.get("weekday") ?? "");
  const day = Math.floor(time / DAY);
  const daysAhead = ((weekday - weekdayOf(day) + 8) % 7) - 1;
  return (day + daysAhead) * DAY + seconds * SECOND - time;
}
