import type { PhraseNode } from "./phrase";

const STEM = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{M}\d]*$/u;
const TAIL = /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{M}\d]*/u;
const PIECE_OF_WORD = /^[\p{L}\p{M}\d'’]*$/u;

/** Brackets inside a word spell whole words: `pizza[s]` is `(pizzas|pizza)`, and `gr(a|e)y` is `(gray|grey)`. */
export function spellOutEndings(written: readonly PhraseNode[]): readonly PhraseNode[] {
  if (written.length < 2) return written;
  const nodes = [...written];
  for (const [index, node] of nodes.entries()) {
    const pieces = piecesOf(node);
    if (!pieces) continue;
    const [before, after] = [nodes[index - 1], nodes[index + 1]];
    // A long text is cut first, since looking for the end of its last word would take quadratic time.
    const stem = before?.kind === "words" ? (STEM.exec(before.text.slice(-100))?.[0] ?? "") : "";
    const tail = after?.kind === "words" ? (TAIL.exec(after.text)?.[0] ?? "") : "";
    if (!stem && !tail) continue;
    if (stem && before?.kind === "words") nodes[index - 1] = { ...before, text: before.text.slice(0, -stem.length) };
    if (tail && after?.kind === "words") {
      const span = { start: after.span.start + tail.length, end: after.span.end };
      nodes[index + 1] = { kind: "words", text: after.text.slice(tail.length), span };
    }
    const span = { start: node.span.start - stem.length, end: node.span.end + tail.length };
    const options = pieces.map((piece): PhraseNode[] => [{ kind: "words", text: stem + piece + tail, span }]);
    nodes[index] = { kind: "alternatives", options, span };
  }
  return nodes;
}

function piecesOf(node: PhraseNode): string[] | undefined {
  if (!("options" in node)) return undefined;
  const pieces = node.options.map((option) => option.map((part) => (part.kind === "words" ? part.text : " ")).join(""));
  if (!pieces.every((piece) => PIECE_OF_WORD.test(piece))) return undefined;
  return node.kind === "optional" ? [...pieces, ""] : pieces;
}
