import { dateOfDay, weekdayOf } from "../../../calendar";
import { either, glued, optional, pattern, sequence, where, word, words } from "../grammar/rule";
import { standsAlone } from "../grammar/stands-alone";
import { ordinalWords, pairWords, smallWords } from "../number-words";
import { month, stop, weekday } from "./names";
import { existingDay, nearest, relative, type SaidDate, type SaidYear, yearly } from "./said";

/** No "Friday the 13th" or "Sunday the 31st" is more months than this from the next. */
const MONTHS_SEARCHED = 24;

function yearOf(digits: string): SaidYear {
  return { year: Number(digits), short: digits.length === 2 };
}

function dateOf(month: number, day: number, year?: SaidYear): SaidDate {
  return yearly((inYear) => existingDay(inYear, month, day), year);
}

/** Follows `dateOrder`, unless the numbers can be read only the other way. */
function eitherOrder(first: string, second: string, year?: string): SaidDate {
  const [a, b] = [Number(first), Number(second)];
  return yearly(
    (inYear, { dateOrder }) =>
      (dateOrder === "mdy" ? a <= 12 : b > 12) ? existingDay(inYear, a, b) : existingDay(inYear, b, a),
    year ? yearOf(year) : undefined,
  );
}

function yearFirst(year: string, month: string, day: string): SaidDate {
  return dateOf(Number(month), Number(day), yearOf(year));
}

// None of them is a piece of a longer chain of numbers. With dots, a short year needs "05.04.26": 1.2.10 is a version.
const numeric = either(
  pattern(
    /(?<!\d[./])([12]\d{3})([-./])(\d\d?)\2(\d\d?)(?!\2?\d)(?:T[\d:.]{5,12}(?:Z|[-+][\d:]{2,5})?)?/iy,
    (_, y, _sign, m, d) => yearFirst(y, m, d),
  ),
  pattern(/(?<!\d[.,]|\p{Sc}|#)((?:19|20)\d\d)([01]\d)([0-3]\d)(?![.,]?\d)/uy, (_, y, m, d) => yearFirst(y, m, d)),
  pattern(/(?<!\d[./])(\d\d?)\/(\d\d?)(?:\/([12]\d{3}|\d\d))?(?![./]?\d)/y, (_, a, b, year) => eitherOrder(a, b, year)),
  pattern(/(?<!\d[-./])(\d\d?)-(\d\d?)-([12]\d{3}|\d\d)(?![-.]?\d)/y, (_, a, b, year) => eitherOrder(a, b, year)),
  pattern(
    /(?<!\d[./])(?=\d\d\.\d\d\.|[\d.]{3,5}\.\d{4})(\d\d?)\.(\d\d?)\.([12]\d{3}|\d\d)(?!\.?\d)/y,
    (_, a, b, year) => eitherOrder(a, b, year),
  ),
);

const ordinalDigits = pattern(/(\d\d?)(?:st|nd|rd|th)/iy, (_, day) => Number(day));
const ordinal = either(ordinalDigits, ordinalWords);
const day = either(
  ordinal,
  pattern(/(?<!\d[.:/]|\p{Sc})\d\d?(?![.:]?\d|,\d{3}(?!\d)|%|\s?[ap]\.?m\b)/iuy, Number),
  sequence([smallWords], (day) => (day < 40 ? day : undefined)),
);

const longYear = pattern(/[12]\d{3}(?![.,:]?\d)/y, yearOf);
const shortYear = pattern(/\d\d(?![.,:]?\d)/y, yearOf);
const yearWords = either(
  sequence([words({ eighteen: 1800, nineteen: 1900, twenty: 2000 }), pairWords], (century, rest) => century + rest),
  sequence([word("two thousand|two thousand and"), optional(smallWords)], (_, rest = 0) => 2000 + rest),
);
const joint = glued(word("-|/|."));

/** The year that ends a date. Two digits count only where they cannot be an hour or an amount. */
export const closingYear = either<SaidYear>(
  sequence([optional(word(",|of|in|-|/|.")), longYear], (_, year) => year),
  sequence([optional(word(",|of")), yearWords], (_, year) => ({ year, short: false })),
  sequence([word("'|, '|of|of '"), shortYear], (_, year) => year),
  // "5-Aug-26" and "Aug/5/26", but not "August 5-10".
  sequence([where(/(?<=[-/.][a-z]{3,9}|[a-z][-/.]\d\d?)/iy), joint, glued(shortYear)], (_, _joint, year) => year),
);

const the = optional(word("the"));
const named = either(
  sequence([month, optional(word(".|,|-|/")), the, day, optional(closingYear)], (month, _, _the, day, year) =>
    dateOf(month, day, year),
  ),
  sequence(
    [the, day, optional(word("of|day of|-|/|.")), month, optional(sequence([stop, closingYear], (_, year) => year))],
    (_the, day, _of, month, year) => dateOf(month, day, year),
  ),
  sequence([longYear, optional(joint), month, optional(joint), day], (year, _, month, _joint, day) =>
    dateOf(month, day, year),
  ),
);

/** The nearest such day of any month, or of those in which it falls on a given weekday. */
function monthly(day: number, weekday?: number): SaidDate {
  return {
    kind: "partial",
    day(from) {
      return nearest(from, MONTHS_SEARCHED, (step) => {
        const found = dayMonthsFrom(from.today, step, day);
        return found !== undefined && (weekday ?? weekdayOf(found)) === weekdayOf(found) ? found : undefined;
      });
    },
  };
}

function dayMonthsFrom(today: number, step: number, day: number): number | undefined {
  const { year, month } = dateOfDay(today);
  const months = year * 12 + month - 1 + step;
  return existingDay(Math.floor(months / 12), (months % 12) + 1, day);
}

// "He was the first" names no day; "on the first" does.
const likeADay = where(
  /(?<=\b(?:on|by|for|from|until|till|since|before|after)\s{1,4})|(?!\s*the\s+(?:first|second|third))/iy,
);
const dayOfMonth = either(
  sequence([likeADay, word("the"), ordinal, standsAlone], (_, _the, day) => monthly(day)),
  sequence([weekday, stop, optional(word(",")), the, ordinal, standsAlone], (weekday, _stop, _comma, _the, day) =>
    monthly(day, weekday),
  ),
  sequence(
    [the, ordinal, optional(word("of")), words({ "this month": 0, "next month": 1, "last month": -1 })],
    (_the, day, _of, step) => relative(({ today }) => dayMonthsFrom(today, step, day)),
  ),
);

const withMonth = either(numeric, named);
const which = optional(words({ "this|next": 1, last: -1 }));

/** A date by its place in the calendar. A weekday before a month and a day adds nothing. */
export const writtenDate = either(
  withMonth,
  sequence([which, weekday, stop, optional(word(",|-")), withMonth], (way, _weekday, _stop, _comma, date) => ({
    ...date,
    day: (from) => date.day({ ...from, way: way ?? from.way }),
  })),
  dayOfMonth,
);
