import { dateDuration } from "../duration";
import { either, optional, pattern, type Rule, sequence, word, words } from "../grammar/rule";
import { weekday } from "./names";
import { moved, relative, type SaidDate, weekdayFrom, weekdayInWeekOf } from "./said";

const nearDay = either(
  words({
    "today|tdy|tonight|tonite|this morning|this afternoon|this evening": 0,
    "tomorrow|tmrw|tmr|tmw|tmrow|tomoz|tomorow|tommorow|tommorrow": 1,
    "yesterday|yday|yest|last night": -1,
  }),
  pattern(/2(?:day|nite|night|(morr?ow?))/iy, (_, morrow) => (morrow ? 1 : 0)),
);
const week = words({ "this week": 0, "next week|the following week": 7, "last week|previous week": -7 });

/** "tomorrow", "friday", "next friday", "friday of last week". */
export const namedDay = either(
  sequence([nearDay], (days) => relative(({ today }) => today + days)),
  sequence([optional(word("this")), weekday], (_, day) => relative(({ today, way }) => weekdayFrom(today, day, way))),
  sequence([word("next|nxt|following"), weekday], (_, day) => relative(({ today }) => weekdayInWeekOf(today + 7, day))),
  sequence(
    [words({ "last|past|this past|previous": -1, "coming|upcoming|this coming|this upcoming": 1 }), weekday],
    (way, day) => relative(({ today }) => weekdayFrom(today + way, day, way)),
  ),
  sequence([weekday, optional(word("of|,")), week], (day, _, days) =>
    relative(({ today }) => weekdayInWeekOf(today + days, day)),
  ),
  sequence([week, optional(word("on|,|-")), weekday], (days, _, day) =>
    relative(({ today }) => weekdayInWeekOf(today + days, day)),
  ),
);

/** "in two days", "3 weeks ago". */
const fromToday = either(
  sequence([word("in"), dateDuration, optional(word("time|' time|'s time|from now"))], (_, amounts) =>
    relative(({ today }) => moved(today, amounts, 1)),
  ),
  sequence([dateDuration, words({ "from now|later|hence": 1, "ago|back|earlier": -1 })], (amounts, way) =>
    relative(({ today }) => moved(today, amounts, way)),
  ),
);

const length = either(
  dateDuration,
  sequence([optional(word("the")), words({ day: 1, week: 7 })], (_, days): [0, 0, number] => [0, 0, days]),
);

function derived(date: SaidDate, change: (day: number) => number): SaidDate {
  return {
    kind: date.kind,
    day(from) {
      const day = date.day(from);
      return day === undefined ? undefined : change(day);
    },
  };
}

/** Dates that are counted from today or from an `anchor`: "in a week", "the day after tomorrow". */
export function countedDate(anchor: Rule<SaidDate>): Rule<SaidDate> {
  return either(
    fromToday,
    sequence([weekday, optional(word(",")), fromToday], (day, _, date) =>
      derived(date, (inWeek) => weekdayInWeekOf(inWeek, day)),
    ),
    sequence([length, words({ after: 1, before: -1 }), anchor], (amounts, way, date) =>
      derived(date, (day) => moved(day, amounts, way)),
    ),
    sequence([dateDuration, word("from"), anchor], (amounts, _, date) => ({
      ...derived(date, (day) => moved(day, amounts, 1)),
      loose: true,
    })),
  );
}
