import { type ListNode, lineEnd, lineStart, type MapNode, type Node } from "./tree";

/** One `key: value` or `- value` of a block, with the comments that belong to it. */
export interface Row {
  key?: Node;
  value: Node;
  start: number;
  /** After the comment on its last line, and the deeper comments under that. */
  end: number;
  /** Whole lines above it, up to the last empty one. */
  gap: string;
  /** The comment lines right above it. */
  above: string;
}

export interface Block {
  rows: Row[];
  indent: string;
  start: number;
  end: number;
  /** It starts on its parent's line, after a dash. */
  compact: boolean;
}

/** Cuts a block into rows that can be moved, dropped or replaced as text. */
export function blockAt(text: string, node: ListNode | MapNode, isRoot: boolean): Block {
  const entries = node.kind === "map" ? node.pairs : node.items.map((value) => ({ key: undefined, value }));
  const first = entries[0]?.key?.start ?? dashAfter(text, node.start);
  const firstLine = lineStart(text, first);
  const indent = " ".repeat(first - firstLine);
  const compact = !text.startsWith(indent, firstLine);
  // The comments at the top of a file are about the file, not about its first key.
  const start = compact ? first : isRoot ? firstLine : commentsAbove(text, firstLine, 0);
  let from = start;
  const rows = entries.map(({ key, value }, index): Row => {
    const rowStart = key?.start ?? (index === 0 ? first : dashAfter(text, from));
    const line = Math.max(from, lineStart(text, rowStart));
    const above = commentsAbove(text, line, from);
    const end = commentsBelow(text, lineEnd(text, value.end), indent.length);
    const row = { key, value, start: rowStart, end, gap: text.slice(from, above), above: text.slice(above, line) };
    from = end + 1;
    return row;
  });
  return { rows, indent, start, end: from - 1, compact };
}

function dashAfter(text: string, from: number): number {
  let offset = from;
  while (offset < text.length && text[offset] !== "-")
    offset = text[offset] === "#" ? lineEnd(text, offset) : offset + 1;
  return offset;
}

function commentColumn(text: string, line: number): number {
  let offset = line;
  while (text[offset] === " ") offset++;
  return text[offset] === "#" ? offset - line : -1;
}

function commentsAbove(text: string, line: number, floor: number): number {
  let top = line;
  while (top > floor && commentColumn(text, lineStart(text, top - 1)) >= 0) top = lineStart(text, top - 1);
  return top;
}

function commentsBelow(text: string, end: number, column: number): number {
  let bottom = end;
  while (commentColumn(text, bottom + 1) > column) bottom = lineEnd(text, bottom + 1);
  return bottom;
}

/** Joins rows again. The first loses its empty lines above, and a compact block starts mid-line. */
export function joinRows(block: Block, rows: Array<{ lead: string; body: string }>): string {
  const joined = rows
    .map(({ lead, body }) => `${lead}${block.indent}${body}`)
    .join("\n")
    .replace(/^( *\n)+/, "");
  return block.compact ? joined.trimStart() : joined;
}

/** The comments inside brackets that span lines. */
export function commentsInFlow(text: string, node: Node, items: Array<{ start: number; end: number }>): FlowComments {
  const stretches = [node.start, ...items.map((item) => item.end)].map((from, index) =>
    text.slice(from, items[index]?.start ?? node.end).split("\n"),
  );
  const commentOf = (line = "") => / *#.*/.exec(line)?.[0] ?? "";
  return {
    beside: stretches.map((lines) => commentOf(lines[0])),
    above: stretches.map((lines) => lines.slice(1).flatMap((line) => commentOf(line).trim() || [])),
  };
}

export interface FlowComments {
  /** Beside the opening bracket, then beside each item. */
  beside: string[];
  /** Above each item, then above the closing bracket. */
  above: string[][];
}
