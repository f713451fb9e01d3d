import type { ReactElement } from "react";
import { MultiSegmented } from "./toggles";

/** By their numbers, from 0 for Sunday. */
export const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"] as const;
const LABELS = { mon: "Mon", tue: "Tue", wed: "Wed", thu: "Thu", fri: "Fri", sat: "Sat", sun: "Sun" };

export function WeekdayPicker({
  days,
  onChange,
}: {
  days: readonly number[];
  onChange(days: number[]): void;
}): ReactElement {
  return (
    <MultiSegmented
      label="Days"
      options={LABELS}
      value={WEEKDAYS.filter((_, day) => days.includes(day))}
      onChange={(keys) => onChange(keys.map((key) => WEEKDAYS.indexOf(key)))}
    />
  );
}
