const DAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
const NAMED_DAYS = new Map([
  ["weekday", "mon-fri"],
  ["weekend", "sat-sun"],
]);
const RANGE = /\s*(?:[-–—]|\bto\b)\s*/;
const MINUTES_A_DAY = 24 * 60;

/** The weekdays, from 0 (Sunday), in `mon`, `mon-fri`, `fri-mon`, `weekends` or `mon, wed`. */
export function parseDays(text: string): number[] | undefined {
  const days: number[] = [];
  for (const part of text.toLowerCase().split(",")) {
    const names = (NAMED_DAYS.get(part.trim().replace(/s$/, "")) ?? part.trim()).split(RANGE);
    const ends = names.map((name) => DAYS.findIndex((day) => name.length > 1 && `${day}s`.startsWith(name)));
    const [first = -1, last = first] = ends;
    if (ends.length > 2 || ends.includes(-1)) return undefined;
    for (let count = 0; count <= (last - first + 7) % 7; count++) days.push((first + count) % 7);
  }
  return days;
}

/** A test of the minute of the day, for `09:00-17:00` or `9am-5pm`. The end is not included; it may be past midnight. */
export function parseHours(text: string): ((minute: number) => boolean) | undefined {
  const ends = text.trim().toLowerCase().split(RANGE).map(minuteOf);
  const [from, to] = ends;
  if (ends.length !== 2 || from === undefined || to === undefined) return undefined;
  return from < to ? (minute) => minute >= from && minute < to : (minute) => minute >= from || minute < to;
}

function minuteOf(text: string): number | undefined {
  const [, hours, minutes = "0", half] = /^(\d{1,2})(?:[:.]([0-5]\d))?\s*(am|pm)?$/.exec(text) ?? [];
  if (hours === undefined || (half && (Number(hours) < 1 || Number(hours) > 12))) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === "pm" ? 12 : 0) : Number(hours);
  const minute = hour * 60 + Number(minutes);
  return minute <= MINUTES_A_DAY ? minute : undefined;
}
