import type { Path } from "../../problem";

interface Placed {
  /** Offsets into the file, leaving out an anchor or tag before the node and a comment after it. */
  start: number;
  end: number;
  anchor?: string;
  tag?: string;
}

/** `plain` means without quotes. A key with nothing after it has a plain scalar without text. */
export type ScalarNode = Placed & { kind: "scalar"; text: string; plain: boolean };
export type ListNode = Placed & { kind: "list"; items: Node[]; flow: boolean };
export type MapNode = Placed & { kind: "map"; pairs: Pair[]; flow: boolean };
export type AliasNode = Placed & { kind: "alias"; name: string; target?: Node };
/** A YAML or JSON text as it was written, with nothing read as a number yet. */
export type Node = ScalarNode | ListNode | MapNode | AliasNode;

export interface Pair {
  key: Node;
  value: Node;
}

/** Something wrong at an offset into the file. */
export interface Flaw {
  offset: number;
  message: string;
  severity?: "warning";
  path?: Path;
}

/** Thrown to stop reading at once. */
export class Refusal extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

export function isBlank(node: Node): boolean {
  return node.kind === "scalar" && node.plain && node.text === "";
}

export function resolved(node: Node): Node {
  return node.kind === "alias" ? (node.target ?? node) : node;
}

export function keyOf(pair: Pair): string | undefined {
  const key = resolved(pair.key);
  return key.kind === "scalar" ? key.text : undefined;
}

/** `<<: *name` takes over the keys of another map. */
export function isMerge({ key, value }: Pair): boolean {
  return key.kind === "scalar" && key.plain && key.text === "<<" && resolved(value).kind !== "scalar";
}

/** Points each alias at the latest anchor of its name that is complete, so that no alias leads in a circle. */
export function linkAliases(node: Node, anchors = new Map<string, Node>()): void {
  if (node.kind === "alias") node.target = anchors.get(node.name);
  else if (node.kind === "list") for (const item of node.items) linkAliases(item, anchors);
  else if (node.kind === "map") {
    for (const { key, value } of node.pairs) {
      linkAliases(key, anchors);
      linkAliases(value, anchors);
    }
  }
  if (node.anchor !== undefined) anchors.set(node.anchor, node);
}

/** Without a byte-order mark or DOS end mark and with Unix line ends. Lines and columns stay as they were. */
export function normalized(text: string): string {
  const body = text.replace(/^\uFEFF+/, "").replace(/\r\r\n|\r\n?/g, "\n");
  return body.endsWith("\x1a") ? body.slice(0, -1) : body;
}

export function lineStart(text: string, offset: number): number {
  return offset <= 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
