import { isRecord, type Json, type JsonRecord, own, setOwn } from "../json";
import type { Bot } from "./schema";
import { botShape, childShape, keysFor, type Shape } from "./shape";
import { blockOf } from "./yaml/emit";

export type FileFormat = "yaml" | "json";

/** The text of a bot file. Equal bots give equal texts, and `readBot` gives the bot back. */
export function writeBot(bot: Bot, { format }: { format: FileFormat } = { format: "yaml" }): string {
  const shape = botShape();
  const data = ordered(bot, shape) as JsonRecord;
  return `${format === "json" ? JSON.stringify(data, null, 2) : blockOf(data, { shape, path: [] }, "")}\n`;
}

/** A copy with fixed keys in the schema's order. Names that people chose stay in theirs. */
export function ordered(value: unknown, shape: Shape): Json {
  if (Array.isArray(value)) {
    const items = childShape(shape, 0);
    return value.map((item) => ordered(item, items));
  }
  if (!isRecord(value)) return (value ?? null) as Json;
  const fixed = keysFor(shape, value).filter((key) => key !== "onError" && Object.hasOwn(value, key));
  const copy: JsonRecord = {};
  for (const key of new Set([...fixed, ...Object.keys(value)])) {
    const item = own(value, key);
    if (item !== undefined) setOwn(copy, key, ordered(item, childShape(shape, key)));
  }
  return copy;
}
