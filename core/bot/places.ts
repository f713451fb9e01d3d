import type { Path, Span } from "../problem";
import { isBlank, keyOf, lineEnd, type MapNode, type Node, type Pair, resolved, type ScalarNode } from "./yaml/tree";

export interface Places {
  /** Both count from 1. */
  positionOf(offset: number): { line: number; column: number };
  /** As near to the path as the file goes: it may use a shorthand, or leave the key out. */
  offsetOf(root: Node, path: Path, at?: Span | "key"): number;
}

export function createPlaces(text: string): Places {
  let lineStarts: number[] | undefined;
  const indexes = new Map<MapNode, Map<string | undefined, Pair>>();

  function pairOf(map: MapNode, key: string): Pair | undefined {
    const index = indexes.get(map) ?? new Map(map.pairs.map((pair) => [keyOf(pair), pair]));
    indexes.set(map, index);
    const parent = index.get("<<")?.value;
    const inherited = parent && resolved(parent);
    return index.get(key) ?? (inherited?.kind === "map" ? pairOf(inherited, key) : undefined);
  }

  return {
    positionOf(offset) {
      lineStarts ??= lineStartsOf(text);
      let low = 0;
      for (let high = lineStarts.length - 1; low < high; ) {
        const middle = Math.ceil((low + high) / 2);
        if ((lineStarts[middle] ?? 0) <= offset) low = middle;
        else high = middle - 1;
      }
      return { line: low + 1, column: offset - (lineStarts[low] ?? 0) + 1 };
    },

    offsetOf(root, path, at) {
      let node = root;
      let key: Node | undefined;
      for (const part of path) {
        node = resolved(node);
        const item = node.kind === "list" && typeof part === "number" ? node.items[part] : undefined;
        const pair = node.kind === "map" && typeof part === "string" ? pairOf(node, part) : undefined;
        if (item || pair) key = pair?.key;
        node = item ?? pair?.value ?? node;
      }
      const block = (node.kind === "map" || node.kind === "list") && !node.flow;
      if (key && (at === "key" || block || isBlank(node))) return key.start;
      node = resolved(node);
      return node.kind === "scalar" && typeof at === "object" ? offsetWithin(text, node, at.start) : node.start;
    },
  };
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}

const ESCAPE_LENGTHS: Readonly<Record<string, number>> = { x: 4, u: 6, U: 10 };

/** Follows a value through the quotes, escapes and indentation with which it was written. */
function offsetWithin(text: string, node: ScalarNode, wanted: number): number {
  const style = node.plain ? "" : text.charAt(node.start);
  let offset = style === "|" || style === ">" ? lineEnd(text, node.start) + 1 : node.start + style.length;
  for (let index = 0; offset < node.end; index++) {
    const character = node.text.charAt(index);
    if (/\S/.test(character)) while (/\s/.test(text.charAt(offset))) offset++;
    if (index >= wanted) break;
    if (style === '"' && text[offset] === "\\") offset += ESCAPE_LENGTHS[text.charAt(offset + 1)] ?? 2;
    else offset += style === "'" && character === "'" ? 2 : 1;
  }
  return Math.min(offset, node.end);
}
