import { isRecord, type Json, type JsonRecord } from "../../core/json";
import { LIMITS } from "../../core/limits";
import { readData, readJson } from "../../core/notifiers/data";
import { decodeText } from "../files/decode";
import { TooLarge } from "../outside/read-at-most";
import { isMarshalled, unmarshal } from "./marshal";

export interface Call {
  name: string;
  data: Json;
}

const NAMELESS = 'It does not name a notifier, as in {"notifier": "deployed", "data": "v2"}.';

/** The call that an item asks for. With `notifier` set, the whole item is data for it. Throws in plain words. */
export function readQueueItem(bytes: Buffer, notifier?: string): Call {
  if (bytes.length > LIMITS.webhookBodyBytes) throw new TooLarge("It", LIMITS.webhookBodyBytes);
  const ruby = isMarshalled(bytes) ? unmarshal(bytes) : undefined;
  const text = (ruby ?? decodeText(bytes)).text.trim();
  if (notifier) return { name: notifier, data: readData(text) };
  if (text === "") throw new Error("It is empty.");
  if (ruby?.kind === "symbol") return { name: text, data: null };
  if (/^[[{"]/.test(text)) return callOf(readJson(text));
  const end = text.search(/\s|$/);
  return { name: text.slice(0, end), data: readData(text.slice(end)) };
}

function callOf(value: Json): Call {
  const [name, data = null] = Array.isArray(value) ? partsOfList(value) : isRecord(value) ? partsOf(value) : [value];
  if (typeof name !== "string" || name.trim() === "") throw new Error(NAMELESS);
  return { name, data };
}

function partsOfList([name, ...rest]: Json[]): Array<Json | undefined> {
  return [name, rest.length > 1 ? rest : rest[0]];
}

/** Without a key called `data`, the other keys are the data. */
function partsOf(record: JsonRecord): Array<Json | undefined> {
  const key = Object.hasOwn(record, "notifier") ? "notifier" : "name";
  const rest = Object.entries(record).filter(([other]) => other !== key);
  if (Object.hasOwn(record, "data") || rest.length === 0) return [record[key], record.data];
  return [record[key], Object.fromEntries(rest)];
}
