import {
  Composer,
  type CST,
  type Document,
  type ErrorCode,
  isAlias,
  isMap,
  isSeq,
  Lexer,
  type ParsedNode,
  Parser,
  visit,
} from "yaml";
import { LIMITS } from "../../limits";
import { lineStart, type Node, Refusal } from "./tree";

export interface SyntaxFault {
  offset: number;
  code: ErrorCode;
}

export type Parsed = { root: Node; fault?: undefined } | { root?: undefined; fault: SyntaxFault };

/** The levels of the deepest bot that is allowed: an action within an action takes three, and its value may nest too. */
export const DEEPEST = LIMITS.nesting * 4 + 8;

export function tooDeep(offset: number): Refusal {
  return new Refusal(offset, `This is nested more than ${LIMITS.nesting} deep, which is the limit. Make it flatter.`);
}

export function tooLong(offset: number): Refusal {
  const limit = LIMITS.entityEntries.toLocaleString("en");
  return new Refusal(offset, `This has more than ${limit} entries, which is the limit. Split it into several.`);
}

/** Reads any YAML. `shift` is added to every offset, for a text that was cut out of a longer one. */
export function parseFully(text: string, shift = 0): Parsed {
  // The library's own check for duplicate keys takes quadratic time.
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false, resolveKnownTags: false });
  let root: Node | undefined;
  for (const document of composer.compose(tokensOf(text, shift), true, text.length)) {
    const [error] = document.errors;
    if (error)
      return {
        fault: { offset: (runawayQuote(document, text, error.pos[0]) ?? error.pos[0]) + shift, code: error.code },
      };
    const node = nodeOf(document.contents, 0, { text, shift });
    if (!root || root.start === root.end) root = node;
    else if (node.start < node.end) return { fault: { offset: document.range[0] + shift, code: "MULTIPLE_DOCS" } };
  }
  return { root: root ?? blank(shift) };
}

/** A quote that is not closed runs on over the next lines, and is noticed only where that ends. */
function runawayQuote(document: Document, text: string, noticed: number): number | undefined {
  const line = lineStart(text, noticed);
  let found: number | undefined;
  visit(document, {
    Scalar(_, { type, range }) {
      if (type?.startsWith("QUOTE") && range && range[0] < line && range[1] >= line) found = range[0];
    },
  });
  return found;
}

function* tokensOf(text: string, shift: number): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      // What follows a stray token is only more of them.
      if (token.type === "error") return;
    }
    // Beside the collections, the stack holds the document and a scalar.
    if (parser.stack.length > DEEPEST + 2) throw tooDeep(parser.offset + shift);
    const open = parser.stack.at(-1);
    if (open && "items" in open && open.items.length > LIMITS.entityEntries + 1) throw tooLong(open.offset + shift);
  }
  yield* parser.end();
}

function blank(offset: number): Node {
  return { kind: "scalar", start: offset, end: offset, text: "", plain: true };
}

function nodeOf(parsed: ParsedNode | null, fallback: number, source: { text: string; shift: number }): Node {
  if (!parsed) return blank(fallback);
  const node = bareNodeOf(parsed, source);
  if (parsed.anchor) node.anchor = parsed.anchor;
  if (parsed.tag) node.tag = parsed.tag;
  return node;
}

function bareNodeOf(parsed: ParsedNode, source: { text: string; shift: number }): Node {
  const start = parsed.range[0] + source.shift;
  const end = parsed.range[1] + source.shift;
  if (isAlias(parsed)) return { kind: "alias", start, end, name: parsed.source };
  if (isSeq(parsed)) {
    const flow = parsed.flow === true;
    const items = parsed.items.map((item) => nodeOf(item, start, source));
    return { kind: "list", start, end: flow ? end : (items.at(-1)?.end ?? end), items, flow };
  }
  if (isMap(parsed)) {
    const flow = parsed.flow === true;
    const pairs = parsed.items.map((pair) => {
      const key = nodeOf(pair.key, start, source);
      return { key, value: nodeOf(pair.value, key.end, source) };
    });
    return { kind: "map", start, end: flow ? end : (pairs.at(-1)?.value.end ?? end), pairs, flow };
  }
  // Not `trimEnd`: to YAML, a no-break space is text.
  const written = source.text.slice(parsed.range[0], parsed.range[1]).replace(/(?<![ \t\n])[ \t\n]+$/, "");
  const plain = parsed.type === undefined || parsed.type === "PLAIN";
  return { kind: "scalar", start, end: plain ? end : start + written.length, text: String(parsed.source), plain };
}
