import { current, type Draft, isDraft } from "immer";
import type { Bot } from "../bot/schema";
import { isRecord, own } from "../json";
import type { Fix, Path } from "../problem";

/** The plain value of a draft, which is much quicker to search than the draft. */
export function plain<T>(value: T): T {
  return isDraft(value) ? current<T>(value as Draft<T>) : value;
}

/** A copy that shares nothing with its original, which may be frozen or a draft. */
export function copyOf<T>(value: T): T {
  return JSON.parse(JSON.stringify(plain(value)));
}

export function applyFix(bot: Bot, { path, value }: Pick<Fix, "path" | "value">): void {
  setAt(bot, path, value === undefined ? undefined : copyOf(value));
}

/** Puts a value at a path and makes what is missing on the way there. `undefined` removes what is at the path. */
export function setAt(bot: Bot, path: Path, value: unknown): void {
  if (path.length > 0) withValue(bot, path, value);
}

/** Changes `holder` in place where it can, and returns what has to stand in its place. */
function withValue(holder: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  if (typeof key === "number") {
    // A single value may stand for a list of one.
    const list = Array.isArray(holder) ? holder : holder === undefined ? [] : [holder];
    if (value === undefined && key >= list.length) return holder;
    const item = withValue(list[key], rest, value);
    if (item === undefined) list.splice(key, 1);
    else list[Math.min(key, list.length)] = item;
    return list;
  }
  const record = isRecord(holder) ? holder : {};
  if (value === undefined && !Object.hasOwn(record, key)) return holder;
  // A draft cannot take this key, so its record is replaced by a copy.
  if (key === "__proto__") {
    const copy = copyOf(record);
    const item = withValue(own(copy, key), rest, value);
    if (item !== undefined) return { ...copy, [key]: item };
    delete copy[key];
    return copy;
  }
  const item = withValue(own(record, key), rest, value);
  if (item === undefined) delete record[key];
  else record[key] = item;
  return record;
}
