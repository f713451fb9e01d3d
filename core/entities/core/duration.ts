import type { JsonRecord } from "../../json";
import type { Builtin } from "../builtin";
import { readerOf } from "./grammar/reader";
import {
  descending,
  either,
  glued,
  optional,
  pattern,
  type Rule,
  sequence,
  shared,
  where,
  word,
  words,
} from "./grammar/rule";
import { andAHalf, article, tidy } from "./number-words";
import { quantity } from "./quantity";

/** Amounts of three units, largest first: years, months and days, or hours, minutes and seconds. */
export type Amounts = [number, number, number];

interface Unit {
  /** Only for putting units in order. */
  size: number;
  slot: 0 | 1 | 2;
  times: number;
}

const count = either(
  sequence([quantity], ({ value }) => value),
  article,
  words({ half: 0.5, "a quarter of a|a quarter of an|quarter of an|a quarter": 0.25, "three quarters of an": 0.75 }),
);

/** `carries` says how many of the next unit a fraction of the first and of the second turns into. */
function durationOf(units: Readonly<Record<string, Unit>>, carries: [number, number]): Rule<Amounts> {
  // One letter is a unit only after digits: "5h", but not "a d".
  const unit = sequence([where(/(?<=\d)|(?!\s*[a-z](?![a-z]))/iy), words(units)], (_, unit) => unit);
  const part = sequence(
    [count, optional(glued(word("-"))), unit, optional(andAHalf)],
    (count, _, { size, slot, times }, half = 0) => ({ size, slot, amount: (count + half) * times }),
  );
  return sequence([descending(part, word(",|and|, and|&"))], (parts): Amounts => {
    const sum = (slot: number): number => parts.reduce((all, part) => all + (part.slot === slot ? part.amount : 0), 0);
    const large = tidy(sum(0));
    const middle = tidy(sum(1) + tidy(large * carries[0]) - Math.floor(large) * carries[0]);
    const small = sum(2) + (middle % 1) * carries[1];
    return [Math.floor(large), Math.floor(middle), Math.round(small * 1000) / 1000];
  });
}

export const dateDuration = shared(
  durationOf(
    {
      "decade|decades": { size: 3650, slot: 0, times: 10 },
      "year|years|yr|yrs|y": { size: 365, slot: 0, times: 1 },
      "month|months|mo|mos|mth|mths": { size: 30, slot: 1, times: 1 },
      "fortnight|fortnights": { size: 14, slot: 2, times: 14 },
      "week|weeks|wk|wks|w": { size: 7, slot: 2, times: 7 },
      "day|days|dy|dys|d": { size: 1, slot: 2, times: 1 },
    },
    [12, 30],
  ),
);

function sixtieths(hours: string, minutes: string, seconds = "0"): Amounts | null {
  return Number(minutes) < 60 && Number(seconds) < 60 ? [Number(hours), Number(minutes), Number(seconds)] : null;
}

const timeDuration = either<Amounts | null>(
  durationOf(
    {
      "hour|hours|hr|hrs|h": { size: 3600, slot: 0, times: 1 },
      "minute|minutes|min|mins|m": { size: 60, slot: 1, times: 1 },
      "second|seconds|sec|secs|s": { size: 1, slot: 2, times: 1 },
    },
    [60, 60],
  ),
  pattern(/(?<!\d[:.])(\d{1,4}):(\d\d)(?::(\d\d))?(?![:.]?\d|\s?[ap]\.?m\b)/iy, (_, h, m, s) => sixtieths(h, m, s)),
  pattern(/(?<!\d[:.])(\d{1,4})h(\d\d)(?![:.]?\d)/iy, (_, hours, minutes) => sixtieths(hours, minutes)),
);

function recordOf(names: readonly string[], amounts: Amounts | null): JsonRecord | undefined {
  if (!amounts?.every((amount) => amount <= Number.MAX_SAFE_INTEGER)) return undefined;
  return Object.fromEntries(amounts.flatMap((amount, slot) => (amount === 0 ? [] : [[names[slot], amount]])));
}

export const DURATIONS: readonly Builtin[] = [
  {
    name: "core.date.duration",
    label: "Days, months or years",
    description: "A length of time in years, months and days. Weeks become days.",
    examples: ["3 days", "two weeks", "3wks", "1 year, 7 months and 11 days"],
    ...readerOf(dateDuration, { value: (amounts) => recordOf(["years", "months", "days"], amounts) }),
  },
  {
    name: "core.time.duration",
    label: "Hours or minutes",
    description: "A length of time in hours, minutes and seconds.",
    examples: ["10 minutes", "half an hour", "5hrs 30min", "1:30:00"],
    ...readerOf(timeDuration, { value: (amounts) => recordOf(["hours", "minutes", "seconds"], amounts) }),
  },
];
