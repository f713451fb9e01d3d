import { isRecord, type Json, type JsonRecord, setOwn } from "../json";
import { LIMITS } from "../limits";
import type { Path } from "../problem";
import { misreadingOf } from "./misreadings";
import { ANY, childShape, type Shape } from "./shape";
import { BRACES, quoteIt, shortened } from "./yaml/explain-syntax";
import { DEEPEST, tooDeep } from "./yaml/parse-fully";
import {
  type AliasNode,
  type Flaw,
  isMerge,
  keyOf,
  type ListNode,
  type MapNode,
  type Node,
  Refusal,
} from "./yaml/tree";

/** All the aliases of a file together may stand for this much. */
const ALIASED = { values: 500_000, characters: LIMITS.botFileBytes };
export const MOST_FLAWS = 100;

interface Reading {
  text: string;
  json: boolean;
  flaws: Flaw[];
  path: Path;
  /** How deep into a free value this is. The schema limits all other nesting. */
  freeDepth: number;
  /** The outermost alias that is being followed. */
  alias?: AliasNode;
  aliased: { values: number; characters: number };
}

export function isJsonText(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

/** The plain data of a tree. What a word without quotes means depends on what its place expects. */
export function readData(text: string, root: Node, shape: Shape): { data: Json; flaws: Flaw[] } {
  const reading: Reading = {
    text,
    json: isJsonText(text),
    flaws: [],
    path: [],
    freeDepth: 0,
    aliased: { values: 0, characters: 0 },
  };
  return { data: dataOf(root, shape, reading), flaws: reading.flaws };
}

function report({ flaws, path }: Reading, flaw: Flaw): void {
  // Warnings leave room for errors, so that no error is lost among them.
  if (flaws.length < MOST_FLAWS * (flaw.severity ? 1 : 2)) flaws.push({ ...flaw, path: [...path] });
}

function dataOf(node: Node, shape: Shape, reading: Reading): Json {
  if (reading.alias) spend(node, reading.alias, reading);
  const misreading = reading.flaws.length < MOST_FLAWS * 2 ? misreadingOf(node, shape, reading) : undefined;
  if (misreading) report(reading, misreading);
  if (misreading && !misreading.severity) return null;
  if (node.kind === "alias") return aliasData(node, shape, reading);
  if (node.kind === "scalar") return node.plain && !node.tag ? plainData(node.text, shape, reading.json) : node.text;
  const level = shape === ANY ? 1 : 0;
  reading.freeDepth += level;
  if (reading.freeDepth > LIMITS.nesting || reading.path.length >= DEEPEST) throw tooDeep(node.start);
  const data = collectionData(node, shape, reading);
  reading.freeDepth -= level;
  return data;
}

function collectionData(node: ListNode | MapNode, shape: Shape, reading: Reading): Json {
  if (node.kind === "list") return node.items.map((item, index) => childData(item, shape, index, reading));
  const record = mapData(node, shape, reading);
  return shape.steps && !shape.keys ? [record] : record;
}

function childData(node: Node, parent: Shape, key: string | number, reading: Reading): Json {
  reading.path.push(key);
  const data = dataOf(node, childShape(parent, key), reading);
  reading.path.pop();
  return data;
}

function spend(node: Node, alias: AliasNode, { aliased }: Reading): void {
  aliased.values++;
  aliased.characters += node.kind === "scalar" ? node.text.length : 0;
  if (aliased.values <= ALIASED.values && aliased.characters <= ALIASED.characters) return;
  const limit = `${ALIASED.values.toLocaleString("en")} values or ${ALIASED.characters / 1e6} MB`;
  throw new Refusal(alias.start, `The aliases (*name) in this file stand for more than ${limit}. Use fewer of them.`);
}

function aliasData(node: AliasNode, shape: Shape, reading: Reading): Json {
  const outer = reading.alias;
  reading.alias ??= node;
  const data = node.target ? dataOf(node.target, shape, reading) : null;
  reading.alias = outer;
  return data;
}

function plainData(text: string, place: Shape, json: boolean): Json {
  const shape = place.scalar ? place : (place.items ?? place);
  if (text === "" || (json && text === "null")) return null;
  if (shape.scalar === "text") return text;
  if (/^(~|null|Null|NULL)$/.test(text)) return null;
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (shape.keys && !shape.scalar) return text;
  if (!/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) || !Number.isFinite(Number(text))) return text;
  // `007` and `1.10` are numbers only where nothing else is allowed.
  return json || shape.scalar === "number" || String(Number(text)) === text ? Number(text) : text;
}

function mapData(node: MapNode, shape: Shape, reading: Reading): JsonRecord {
  const record: JsonRecord = {};
  const inherited: Node[] = [];
  for (const pair of node.pairs) {
    const key = keyOf(pair);
    const offset = pair.key.start;
    if (key === undefined || pair.key.tag) {
      const cause = pair.key.kind === "map" ? BRACES : "YAML does not read this as a name.";
      const fix = pair.key.kind === "map" ? quoteIt(reading.text.slice(offset, pair.key.end)) : "Put it in quotes.";
      report(reading, { offset, message: `${cause} ${fix}` });
    } else if (isMerge(pair)) {
      for (const source of pair.value.kind === "list" ? pair.value.items : [pair.value]) inherited.push(source);
    } else if (Object.hasOwn(record, key)) {
      const message = `“${shortened(key)}” appears twice here. Join the two, or remove or rename one.`;
      report(reading, { offset, message });
    } else setOwn(record, key, childData(pair.value, shape, key, reading));
  }
  for (const source of inherited) inherit(record, source, shape, reading);
  return record;
}

function inherit(record: JsonRecord, source: Node, shape: Shape, reading: Reading): void {
  // A chain of merges counts as nesting, or a long one would overflow the stack.
  reading.path.push("<<");
  const data = dataOf(source, shape, reading);
  reading.path.pop();
  if (!isRecord(data)) report(reading, { offset: source.start, message: "Only a set of keys can follow “<<”." });
  else for (const [key, value] of Object.entries(data)) if (!Object.hasOwn(record, key)) setOwn(record, key, value);
}
