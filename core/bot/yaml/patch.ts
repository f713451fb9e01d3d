import { isRecord, type Json } from "../../json";
import { sameData } from "../same-data";
import { entryOf, inlineOf, type Spot, spotOf, standsApart, suitsLiteral } from "./emit";
import { type Planned, planList, planMap } from "./plan";
import { scalarOf } from "./quote";
import { type Block, blockAt, commentsInFlow, joinRows, type Row } from "./rows";
import { isBlank, keyOf, type ListNode, lineEnd, lineStart, type MapNode, type Node } from "./tree";

interface Patching {
  text: string;
  /** The anchors written so far: the node if it is as it was, or else the value that it has now. */
  anchors: Map<string, { node?: Node; value?: Json }>;
  hasAnchors: boolean;
}

interface Change {
  before: Json | undefined;
  after: Json;
  spot: Spot;
}

interface Splice {
  start: number;
  end: number;
  text: string;
}

/** The text with `after` in place of `before`, changed in as few places as can be. */
export function patchText(text: string, root: Node, change: Change): string | undefined {
  const splice = patchNode({ text, anchors: new Map(), hasAnchors: text.includes("&") }, root, change, false);
  return splice && spliced(text, 0, text.length, [splice]);
}

function spliced(text: string, start: number, end: number, splices: Splice[]): string {
  let from = start;
  const parts = splices.map((splice) => {
    const part = text.slice(from, splice.start) + splice.text;
    from = splice.end;
    return part;
  });
  return parts.join("") + text.slice(from, end);
}

/** Whether every alias in the node still means what it did. If so, the node's own anchors count as written. */
function isIntact(patching: Patching, root: Node): boolean {
  if (!patching.hasAnchors) return true;
  const found = new Map<string, Node>();
  const visit = (node: Node): boolean => {
    if (node.kind === "alias") return (found.get(node.name) ?? patching.anchors.get(node.name)?.node) === node.target;
    const children =
      node.kind === "list" ? node.items : node.kind === "map" ? node.pairs.map(({ value }) => value) : [];
    if (!children.every(visit)) return false;
    if (node.anchor !== undefined) found.set(node.anchor, node);
    return true;
  };
  if (!visit(root)) return false;
  for (const [name, node] of found) patching.anchors.set(name, { node });
  return true;
}

/** Undefined where the node cannot be kept, and its whole entry has to be written anew. */
function patchNode(patching: Patching, node: Node, change: Change, inFlow: boolean): Splice | undefined {
  const untouched = { start: node.end, end: node.end, text: "" };
  if (sameData(change.before, change.after, "counts") && isIntact(patching, node)) return untouched;
  if (node.kind === "alias")
    return sameData(patching.anchors.get(node.name)?.value, change.after) ? untouched : undefined;
  const splice =
    node.kind === "scalar" ? patchScalar(patching, node, change, inFlow) : patchCollection(patching, node, change);
  if (splice && node.anchor !== undefined) patching.anchors.set(node.anchor, { value: change.after });
  return splice;
}

function patchScalar(
  { text }: Patching,
  node: Node,
  { before, after, spot }: Change,
  inFlow: boolean,
): Splice | undefined {
  // One item that stood without brackets goes on standing so.
  const value = Array.isArray(before) && Array.isArray(after) && after.length === 1 ? after[0] : after;
  if (value === undefined || typeof value === "object" || isBlank(node)) return undefined;
  if (lineEnd(text, node.start) < node.end || (typeof value === "string" && suitsLiteral(value))) return undefined;
  return { start: node.start, end: node.end, text: inlineOf(value, spot, inFlow) };
}

function patchCollection(patching: Patching, node: ListNode | MapNode, change: Change): Splice | undefined {
  const { before, after, spot } = change;
  let plan: Planned[] | undefined;
  if (node.kind === "list" && isRecord(before) && isRecord(after)) {
    // An entity written as a bare list of its phrases.
    if ([...Object.keys(before), ...Object.keys(after)].join() !== "phrases,phrases") return undefined;
    const phrases = { before: before.phrases, after: after.phrases ?? [], spot: spotOf(spot, "phrases") };
    return patchCollection(patching, node, phrases);
  }
  if (node.kind === "list" && Array.isArray(before) && Array.isArray(after)) plan = planList(node, before, after, spot);
  if (node.kind === "map" && isRecord(before) && isRecord(after))
    plan = planMap(node, { before, after }, spot, (merged) => isIntact(patching, merged));
  if (!plan || plan.length === 0 || Object.keys(before ?? {}).length === 0) return undefined;
  return node.flow ? patchFlow(patching, node, plan, spot) : patchBlock(patching, node, plan, spot);
}

/** An old entry with its key and value brought up to date. */
function patchEntry(
  patching: Patching,
  row: Omit<Row, "gap" | "above">,
  entry: Planned,
  parent: Spot,
  inFlow: boolean,
): string | undefined {
  const { key, before, after } = entry;
  if (after === undefined) return patching.text.slice(row.start, row.end);
  const value = patchNode(patching, row.value, { before, after, spot: spotOf(parent, key) }, inFlow);
  if (!value) return undefined;
  const renamed = row.key && keyOf({ key: row.key, value: row.value }) !== key ? [row.key] : [];
  const names = renamed.map(({ start, end }) => ({ start, end, text: scalarOf(String(key), inFlow) }));
  return spliced(patching.text, row.start, row.end, [...names, value]);
}

function patchBlock(patching: Patching, node: ListNode | MapNode, plan: Planned[], parent: Spot): Splice {
  const block = blockAt(patching.text, node, parent.path.length === 0);
  const gaps = gapsOf(block, plan);
  const rows = plan.map((entry) => {
    const row = block.rows[entry.origin];
    const spot = spotOf(parent, entry.key);
    const value = entry.after ?? null;
    const spaced = node.kind === "list" && block.rows[1] ? block.rows[1].gap !== "" : standsApart(value, spot);
    const gap = gaps.get(entry.origin) ?? (spaced ? "\n" : "");
    const fresh = () => withComments(entryOf(value, spot, block.indent), patching.text, row);
    return {
      lead: gap + (row?.above ?? ""),
      body: (row && patchEntry(patching, row, entry, parent, false)) ?? fresh(),
    };
  });
  return { start: block.start, end: block.end, text: joinRows(block, rows) };
}

/** What stands above each row but the first. A heading above a row that is removed passes to the next one. */
function gapsOf({ rows }: Block, plan: Planned[]): Map<number, string> {
  const kept = new Set(plan.map((entry) => entry.origin));
  const gaps = new Map<number, string>();
  let orphaned = "";
  for (const [index, { gap }] of rows.entries()) {
    if (!kept.has(index)) orphaned += gap.includes("#") ? gap : "";
    else if (index > 0) {
      gaps.set(index, orphaned ? orphaned + gap.replace(/^\n+/, "") : gap);
      orphaned = "";
    }
  }
  return gaps;
}

/** Moves the comment beside an old entry to the first line of the entry that replaces it. */
function withComments(entry: string, text: string, row: Row | undefined): string {
  if (!row) return entry;
  const headEnd = lineEnd(text, row.start);
  const from = row.value.end <= headEnd ? row.value.end : (row.key?.end ?? headEnd);
  const comment = / *#.*/.exec(
    text.slice(from, row.value.end <= headEnd ? headEnd : Math.min(headEnd, row.value.start)),
  );
  const end = lineEnd(entry, 0);
  const beside = comment ? comment[0].replace(/^#/, " #") : "";
  // Under a block of text, an indented comment would become part of the text.
  const below = /\|-?\n/.test(entry) ? "" : text.slice(lineEnd(text, row.value.end), row.end);
  return entry.slice(0, end) + beside + entry.slice(end) + below;
}

function patchFlow(patching: Patching, node: ListNode | MapNode, plan: Planned[], parent: Spot): Splice {
  const { text } = patching;
  const entries = node.kind === "map" ? node.pairs : node.items.map((value) => ({ key: undefined, value }));
  let from = node.start + 1;
  const rows = entries.map(({ key, value }) => {
    const first = key ?? value;
    const start = first.anchor === undefined ? first.start : text.indexOf(`&${first.anchor}`, from);
    from = value.end;
    return { key, value, start, end: value.end };
  });
  const bodies = plan.map((entry) => {
    const row = rows[entry.origin];
    const head = typeof entry.key === "string" ? `${scalarOf(entry.key, true)}: ` : "";
    const patched = row && patchEntry(patching, row, entry, parent, true);
    return patched ?? head + inlineOf(entry.after ?? null, spotOf(parent, entry.key), true);
  });
  const { start, end } = node;
  if (plan.length === rows.length && plan.every((entry, index) => entry.origin === index)) {
    const splices = rows.map((row, index) => ({ ...row, text: bodies[index] ?? "" }));
    return { start, end, text: spliced(text, start, end, splices) };
  }
  const [open, close] = node.kind === "map" ? ["{ ", " }"] : ["[", "]"];
  if (lineEnd(text, start) >= end) return { start, end, text: open + bodies.join(", ") + close };
  const margin = /^[ -]*/.exec(text.slice(lineStart(text, start), start))?.[0].replaceAll("-", " ") ?? "";
  const { above, beside } = commentsInFlow(text, node, rows);
  const lines = plan.flatMap(({ origin }, index) => [
    ...(above[origin] ?? []),
    `${bodies[index]},${origin < 0 ? "" : beside[origin + 1]}`,
  ]);
  const inner = [...lines, ...(above.at(-1) ?? [])].map((line) => `\n${margin}  ${line}`).join("");
  return { start, end, text: `${open.trim()}${beside[0]}${inner}\n${margin}${close.trim()}` };
}
