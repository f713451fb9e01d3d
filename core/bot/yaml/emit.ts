import { isRecord, type Json, type JsonRecord } from "../../json";
import type { Path } from "../../problem";
import { ANY, childShape, type Shape } from "../shape";
import { needsEscape, scalarOf } from "./quote";

/** Where a value is written. */
export interface Spot {
  shape: Shape;
  path: Path;
}

const WIDTH = 110;
const SHORT_LIST = 60;
/** YAML allows no longer key before a colon. */
const LONGEST_KEY = 1_000;
/** Lists that nearly always hold one item, which then stands without brackets. */
const USUALLY_SINGLE = new Set<unknown>(["event", "notifier", "schedule"]);

export function spotOf({ shape, path }: Spot, key: string | number): Spot {
  return { shape: childShape(shape, key), path: [...path, key] };
}

/** Whether an empty line goes above this entry: the sections of a file, listeners and tests. */
export function standsApart(value: Json, { path }: Spot): boolean {
  return typeof value === "object" && (path.length === 1 || (path.length === 2 && typeof path[1] === "number"));
}

/** A value on one line. */
export function inlineOf(value: Json, spot: Spot, flow: boolean): string {
  if (typeof value === "string") return scalarOf(value, flow);
  // Where text is expected, `null` would be read back as that word.
  if (value === null) return spot.shape === ANY ? "null" : "";
  if (typeof value !== "object") return String(value);
  if (Array.isArray(value))
    return `[${value.map((item, index) => inlineOf(item, spotOf(spot, index), true)).join(", ")}]`;
  const pairs = Object.entries(value).map(
    ([key, item]) => `${scalarOf(key, true)}: ${inlineOf(item, spotOf(spot, key), true)}`,
  );
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

/** `key: value` or `- value`, by the last part of the path. The first line is not indented, the others are. */
export function entryOf(value: Json, spot: Spot, indent: string): string {
  const key = spot.path.at(-1);
  const inner = `${indent}  `;
  const head = typeof key === "string" ? headOf(key, indent) : "-";
  if (typeof value === "string" && suitsLiteral(value)) return `${head} ${literalOf(value, inner)}`;
  const short = shortOf(value, spot, WIDTH - indent.length - head.length);
  if (short !== undefined) return short ? `${head} ${short}` : head;
  return `${head}${typeof key === "string" ? `\n${inner}` : " "}${blockOf(value as Json[] | JsonRecord, spot, inner)}`;
}

export function blockOf(value: Json[] | JsonRecord, spot: Spot, indent: string): string {
  const entries: Array<[string | number, Json]> = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  const written = entries.map(([key, item], index) => {
    const child = spotOf(spot, key);
    const lead = index === 0 ? "" : `${standsApart(item, child) ? "\n" : ""}\n${indent}`;
    return lead + entryOf(item, child, indent);
  });
  return written.join("");
}

function headOf(key: string, indent: string): string {
  const written = scalarOf(key, false);
  return written.length > LONGEST_KEY ? `? ${written}\n${indent}:` : `${written}:`;
}

export function suitsLiteral(text: string): boolean {
  return (
    text.includes("\n") && !/^\s|[ \t]\n|\n\n$|[^\S\n]\n?$/.test(text) && !needsEscape(text.replace(/[\n\t]/g, ""))
  );
}

function literalOf(text: string, indent: string): string {
  const lines = text.replace(/\n$/, "").split("\n");
  return [text.endsWith("\n") ? "|" : "|-", ...lines.map((line) => line && indent + line)].join("\n");
}

/** The one-line form, where that reads better than a block. */
function shortOf(value: Json, spot: Spot, room: number): string | undefined {
  if (typeof value !== "object" || value === null || Object.keys(value).length === 0)
    return inlineOf(value, spot, false);
  const [section, , key] = spot.path;
  if (Array.isArray(value) && value.length === 1 && section === "listeners" && spot.path.length === 3) {
    const [only] = value;
    const bare = USUALLY_SINGLE.has(key) || (key === "in" && only === "any");
    if (bare && typeof only === "string") return scalarOf(only, false);
  }
  if (wantsBlock(value, spot) || !isFlat(value)) return undefined;
  const line = inlineOf(value, spot, true);
  const several = Array.isArray(value) && value.length > 1;
  return line.length < (several ? Math.min(room, SHORT_LIST) : room) ? line : undefined;
}

function wantsBlock(value: Json[] | JsonRecord, { shape, path }: Spot): boolean {
  const [section] = path;
  if (path.length === 1 || shape.steps || shape.keys?.has("onError")) return true;
  if (path.length === 2) return section !== "contexts" && section !== "sources" && section !== "synonyms";
  if (!Array.isArray(value)) return false;
  return (section === "entities" && path.length === 3 && value.length > 1) || value.some(isRecord);
}

function isFlat(value: Json, depth = 0): boolean {
  if (value === null) return false;
  if (typeof value !== "object") return typeof value !== "string" || !value.includes("\n");
  if (depth > 0 && !Array.isArray(value)) return false;
  const items = Object.values(value);
  return items.length < SHORT_LIST && items.every((item) => isFlat(item, depth + 1));
}
