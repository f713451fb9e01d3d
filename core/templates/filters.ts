import { type Context, type FilterImplOptions, filters, toValue } from "liquidjs";
import { isTimezone, localParts, offsetAt } from "../calendar";
import { describeDuration } from "../duration";
import { isRecord } from "../json";
import type { Scope } from "./scope";
import { show } from "./show";
import { readMoment } from "./times";

type Filter = Extract<FilterImplOptions, (...args: never[]) => unknown>;

/** Those that read a text as an expression, which people could type, and those tied to the machine's time zone. */
export const WITHHELD_FILTERS = /_exp$|^date_to_/;

function scopeOf(context: Context): Scope {
  return context.getRegister<Scope>("scope");
}

const date: Filter = function (value, format = "%Y-%m-%d %H:%M", zone) {
  const scope = scopeOf(this.context);
  if (zone !== undefined && !isTimezone(show(zone))) throw new Error(`there is no time zone called “${show(zone)}”`);
  const timezone = zone === undefined ? scope.timezone : show(zone);
  // A day is that day in every zone.
  const isDay = typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value);
  const time = readMoment(toValue(value), scope.now(), isDay ? timezone : scope.timezone);
  if (time === undefined) return value;
  return (filters.date as Filter).call(this, new Date(time), format, offsetForLiquid(time, timezone));
};

/** Liquid shifts a date through the machine's zone, which slips by an hour around that zone's clock changes. */
function offsetForLiquid(time: number, timezone: string): number {
  const { year, month, day, hour, minute, second } = localParts(time, timezone);
  const shown = new Date(year, month - 1, day, hour, minute, second);
  return -offsetAt(time, timezone) / 60_000 + new Date(time).getTimezoneOffset() - shown.getTimezoneOffset();
}

const ago: Filter = function (value) {
  const { now, timezone } = scopeOf(this.context);
  const time = readMoment(toValue(value), now(), timezone);
  if (time === undefined) return value;
  const past = now() - time;
  if (Math.abs(past) < 1000) return "just now";
  return past > 0 ? `${describeDuration(past)} ago` : `in ${describeDuration(-past)}`;
};

const sample: Filter = function (value, count) {
  const left: unknown[] = Array.isArray(value) ? [...value] : [value];
  this.context.memoryLimit.use(left.length);
  const picked: unknown[] = [];
  while (left.length > 0 && picked.length < Number(count ?? 1)) {
    const index = Math.floor(scopeOf(this.context).random() * left.length);
    picked.push(left[index]);
    left[index] = left.at(-1);
    left.pop();
  }
  return count === undefined ? picked[0] : picked;
};

export const FILTERS: Readonly<Record<string, Filter>> = {
  date,
  ago,
  sample,
  plural: (count, one, many) =>
    `${show(count ?? 0)} ${Number(count) === 1 ? show(one) : show(many ?? `${show(one)}s`)}`,
  ranked: (table) =>
    Object.entries(isRecord(table) ? table : {})
      .map(([key, value]) => ({ key, value }))
      .sort((a, b) => Number(b.value) - Number(a.value)),
};
