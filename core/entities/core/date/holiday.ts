import { dateOfDay, dayOfDate } from "../../../calendar";
import { either, optional, sequence, words } from "../grammar/rule";
import { relative, weekdayFrom, yearly } from "./said";
import { closingYear } from "./written";

type DayIn = (year: number) => number;

function on(month: number, day: number): DayIn {
  return (year) => dayOfDate({ year, month, day });
}

/** Western Easter, by the anonymous Gregorian algorithm. */
function easter(year: number): number {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const lunar = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const moon = (19 * golden + century - Math.floor(century / 4) - lunar + 15) % 30;
  const sunday = (32 + 2 * (century % 4) + 2 * Math.floor((year % 100) / 4) - moon - (year % 4)) % 7;
  const late = Math.floor((golden + 11 * moon + 22 * sunday) / 451);
  return dayOfDate({ year, month: 3, day: 22 + moon + sunday - 7 * late });
}

/** The fourth Thursday of November, as in the United States. */
function thanksgiving(year: number): number {
  return weekdayFrom(on(11, 22)(year), 4, 1);
}

const name = words<DayIn>({
  "new year|new year's|new years|new year's day|new years day": on(1, 1),
  "valentine's day|valentines day|valentine's|valentines": on(2, 14),
  "st patrick's day|st. patrick's day|st patricks day|saint patrick's day": on(3, 17),
  "april fools' day|april fool's day|april fools day|april fools": on(4, 1),
  "good friday": (year) => easter(year) - 2,
  "easter|easter day|easter sunday": easter,
  "easter monday": (year) => easter(year) + 1,
  "may day": on(5, 1),
  "halloween|hallowe'en": on(10, 31),
  "thanksgiving|thanksgiving day": thanksgiving,
  "black friday": (year) => thanksgiving(year) + 1,
  "christmas eve|xmas eve": on(12, 24),
  "christmas|christmas day|xmas|xmas day": on(12, 25),
  "boxing day": on(12, 26),
  "new year's eve|new years eve|nye": on(12, 31),
});

export const holiday = either(
  sequence([name, optional(closingYear)], yearly),
  sequence([words({ "next|following": 1, "last|previous": -1 }), name], (way, dayIn) =>
    relative((from) => yearly(dayIn).day({ ...from, today: from.today + way, way })),
  ),
  sequence([name, words({ "this year": 0, "next year": 1, "last year": -1 })], (dayIn, step) =>
    relative(({ today }) => dayIn(dateOfDay(today).year + step)),
  ),
);
