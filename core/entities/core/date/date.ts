import { dateOfDay, localDay } from "../../../calendar";
import type { Builtin, Moment } from "../../builtin";
import { readerOf } from "../grammar/reader";
import { either } from "../grammar/rule";
import { countedDate, namedDay } from "./counted";
import { holiday } from "./holiday";
import { anyWeekday, month } from "./names";
import type { SaidDate } from "./said";
import { writtenDate } from "./written";

const anchor = either(writtenDate, holiday, namedDay);
const date = either(anchor, countedDate(anchor));

interface Variant {
  kind?: SaidDate["kind"];
  side?: "future" | "past";
  label: string;
  description: string;
  examples: readonly string[];
}

const VARIANTS: readonly Variant[] = [
  {
    label: "Date",
    description: "A day, however it is said.",
    examples: ["tomorrow", "friday", "the 4th of July", "in two days", "2026-04-20"],
  },
  {
    side: "future",
    label: "Future date",
    description: "Today or a later day.",
    examples: ["tomorrow", "next friday", "April 20"],
  },
  {
    side: "past",
    label: "Past date",
    description: "Today or an earlier day.",
    examples: ["yesterday", "last friday", "April 20"],
  },
  {
    kind: "explicit",
    label: "Date with a year",
    description: "A day with its month and its year.",
    examples: ["April 20, 2026", "2026-04-20", "25/12/2026"],
  },
  {
    kind: "relative",
    label: "Relative date",
    description: "A day that is counted from today.",
    examples: ["tomorrow", "friday", "3 days ago"],
  },
  {
    kind: "relative",
    side: "future",
    label: "Relative future date",
    description: "Today, or a later day that is counted from today.",
    examples: ["tomorrow", "next friday", "in two days"],
  },
  {
    kind: "relative",
    side: "past",
    label: "Relative past date",
    description: "Today, or an earlier day that is counted from today.",
    examples: ["yesterday", "last friday", "3 days ago"],
  },
  {
    kind: "partial",
    label: "Date without a year",
    description: "A day of the calendar without its year.",
    examples: ["April 20", "the 4th of July", "12/25"],
  },
  {
    kind: "partial",
    side: "future",
    label: "Future date without a year",
    description: "A day of the calendar without its year: the next such day.",
    examples: ["April 20", "the 4th of July"],
  },
  {
    kind: "partial",
    side: "past",
    label: "Past date without a year",
    description: "A day of the calendar without its year: the latest such day.",
    examples: ["April 20", "the 4th of July"],
  },
];

function isoOf(said: SaidDate, { kind, side }: Variant, { now, timezone, dateOrder }: Moment): string | undefined {
  if (kind && said.kind !== kind) return undefined;
  const today = localDay(now, timezone);
  const found = said.day({ today, way: side === "past" ? -1 : 1, dateOrder });
  if (found === undefined || (side === "future" && found < today) || (side === "past" && found > today))
    return undefined;
  const { year, month, day } = dateOfDay(found);
  if (!(year >= 1000 && year <= 9999)) return undefined;
  return [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
}

export const DATES: readonly Builtin[] = [
  ...VARIANTS.map((variant) => ({
    name: ["core.date", variant.kind, variant.side].filter(Boolean).join("."),
    label: variant.label,
    description: variant.description,
    examples: variant.examples,
    ...readerOf(date, {
      value: (said, moment) => isoOf(said, variant, moment),
      isLoose: (said) => said.loose === true,
    }),
  })),
  {
    name: "core.date.month",
    label: "Month",
    description: "The name of a month, as a number from 1 to 12.",
    examples: ["April", "sept"],
    ...readerOf(month, { value: (month) => month }),
  },
  {
    name: "core.date.wday",
    label: "Weekday",
    description: "The name of a weekday, as a number from 0 (Sunday) to 6.",
    examples: ["Friday", "tues"],
    ...readerOf(anyWeekday, { value: (weekday) => weekday }),
  },
];
