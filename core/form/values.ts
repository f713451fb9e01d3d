import { z } from "zod";
import { isRecord, setOwn } from "../json";

/** Text, also where YAML read it as something else: `42`, `true`, or a key with nothing after it. */
export const textSchema: z.ZodType<string> = z.preprocess(
  (value) => (typeof value === "number" || typeof value === "boolean" ? String(value) : value === null ? "" : value),
  z.string(),
);

const SWITCH_WORDS = new Map([
  ...["yes", "on", "true"].map((word) => [word, true] as const),
  ...["no", "off", "false"].map((word) => [word, false] as const),
]);

export const switchSchema: z.ZodType<boolean> = z.preprocess(
  (value) => (typeof value === "string" ? (SWITCH_WORDS.get(value.toLowerCase()) ?? value) : value),
  z.boolean(),
);

export const numberSchema: z.ZodType<number> = z.preprocess(
  (value) => (typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value.trim()) ? Number(value) : value),
  z.number(),
);

/** A list, for which a single value or nothing at all may stand. */
export function listOf<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z.preprocess(
    (value) => (Array.isArray(value) ? value : value === null ? [] : value === undefined ? value : [value]),
    z.array(item),
  );
}

// zod drops a record's `__proto__` key, so it crosses under a name that no file can hold.
const PROTO_STAND_IN = "\0__proto__";

function renameKey<T>(record: Record<string, T>, from: string, to: string): Record<string, T> {
  if (!Object.hasOwn(record, from)) return record;
  const renamed: Record<string, T> = {};
  for (const [key, value] of Object.entries(record)) setOwn(renamed, key === from ? to : key, value);
  return renamed;
}

/** Things under names that people choose. */
export function recordOf<T>(item: z.ZodType<T>): z.ZodType<Record<string, T>> {
  return z.preprocess(
    (value) => (value === null ? {} : isRecord(value) ? renameKey(value, "__proto__", PROTO_STAND_IN) : value),
    z.record(z.string(), item).overwrite((record) => renameKey(record, PROTO_STAND_IN, "__proto__")),
  );
}
