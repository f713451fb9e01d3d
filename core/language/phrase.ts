import { LIMITS } from "../limits";
import type { Span } from "../problem";

/** A piece of a phrase. The spans of neighbours touch, so together they cover the source. */
export type PhraseNode =
  /** Literal text, with its spaces and without its backslashes. */
  | { kind: "words"; text: string; span: Span }
  /** `{{name:entity}}`. Without a name of its own, a capture is named after its entity. */
  | { kind: "capture"; name: string; entity: string; span: Span; entitySpan: Span }
  /** `[words]`, or `[this|that]`. */
  | { kind: "optional"; options: PhraseNode[][]; span: Span }
  | { kind: "alternatives"; options: PhraseNode[][]; span: Span }
  /** `source` is the whole group, brackets included. */
  | { kind: "regex"; name?: string; source: string; span: Span }
  | { kind: "mention"; span: Span };

export interface PhraseError {
  message: string;
  span: Span;
}

export interface ParsedPhrase {
  /** After an error, the rest of the source is one `words` node. */
  nodes: PhraseNode[];
  error?: PhraseError;
}

interface Cursor {
  readonly text: string;
  at: number;
  error?: PhraseError;
}

export const CAPTURE_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_-]*$/u;
export const ENTITY_NAME = /^[\p{L}\p{M}\p{N}_-]+(?:\.[\p{L}\p{M}\p{N}_-]+)*$/u;
const SPECIAL = /[\\[\]()|]|\{\{|\}\}|(?<![\p{L}\p{N}])@me(?![\p{L}\p{N}_]|[.-][\p{L}\p{N}])/giu;
const MAYBE_SPECIAL = /[\\[\]()|{}@]/;

/** Whether it is sure to be nothing but literal text. */
export function isPlainPhrase(text: string): boolean {
  return !MAYBE_SPECIAL.test(text);
}

/** Reads the syntax of a phrase. Whether its entities and regular expressions make sense is for the matcher to say. */
export function parsePhrase(text: string): ParsedPhrase {
  const whole = { start: 0, end: text.length };
  if (isPlainPhrase(text)) return { nodes: text ? [{ kind: "words", text, span: whole }] : [] };
  const cursor: Cursor = { text, at: 0 };
  const nodes = readSequence(cursor, 0);
  if (cursor.at < text.length) fail(cursor, strayMessage(text.charAt(cursor.at)), cursor.at, cursor.at + 1);
  if (!cursor.error) return { nodes };
  const start = nodes.at(-1)?.span.end ?? 0;
  nodes.push({ kind: "words", text: text.slice(start), span: { start, end: text.length } });
  return { nodes, error: cursor.error };
}

/** The phrase that stands for exactly this text. */
export function escapePhrase(text: string): string {
  return text.replace(/[\\[\]()|{}]|@(?=me)/gi, "\\$&");
}

/** Every node of a phrase, the nested ones too, in the order of the source. */
export function allNodes(nodes: readonly PhraseNode[]): PhraseNode[] {
  return nodes.flatMap((node) => ("options" in node ? [node, ...node.options.flatMap(allNodes)] : node));
}

function fail(cursor: Cursor, message: string, start: number, end: number): undefined {
  cursor.error ??= { message, span: { start, end } };
}

function strayMessage(sign: string): string {
  return sign === "|"
    ? "A | belongs between brackets, as in (this|that). For the sign itself, write \\|."
    : `This ${sign} closes nothing. For the sign itself, write \\${sign}.`;
}

/** Stops at the end of the text, at an error, or before one of `)`, `]` and `|`. */
function readSequence(cursor: Cursor, depth: number): PhraseNode[] {
  const nodes: PhraseNode[] = [];
  while (cursor.at < cursor.text.length && !")]|".includes(cursor.text.charAt(cursor.at))) {
    const node = readWords(cursor) ?? readSpecial(cursor, depth);
    if (!node) break;
    nodes.push(node);
  }
  return nodes;
}

function readWords(cursor: Cursor): PhraseNode | undefined {
  const start = cursor.at;
  let text = "";
  for (;;) {
    SPECIAL.lastIndex = cursor.at;
    const stop = SPECIAL.exec(cursor.text)?.index ?? cursor.text.length;
    text += cursor.text.slice(cursor.at, stop);
    cursor.at = stop;
    const escaped = cursor.text[stop] === "\\" ? cursor.text.codePointAt(stop + 1) : undefined;
    if (escaped === undefined) break;
    text += String.fromCodePoint(escaped);
    cursor.at += escaped > 0xffff ? 3 : 2;
  }
  return text ? { kind: "words", text, span: { start, end: cursor.at } } : undefined;
}

function readSpecial(cursor: Cursor, depth: number): PhraseNode | undefined {
  const { text, at } = cursor;
  switch (text[at]) {
    case "{":
      return readCapture(cursor);
    case "}":
      return fail(cursor, "This }} closes nothing. For the signs themselves, write \\}\\}.", at, at + 2);
    case "\\":
      return fail(cursor, "A backslash needs a character after it. For the sign itself, write \\\\.", at, at + 1);
    case "@":
      cursor.at += "@me".length;
      return { kind: "mention", span: { start: at, end: cursor.at } };
    default:
      return text.startsWith("(?", at) ? readRegex(cursor) : readGroup(cursor, depth);
  }
}

function readCapture(cursor: Cursor): PhraseNode | undefined {
  const { text, at: start } = cursor;
  const close = text.indexOf("}}", start);
  if (close < 0) return fail(cursor, "This {{ is never closed. Add }} after the entity's name.", start, start + 2);
  const end = close + 2;
  const inside = text.slice(start + 2, close);
  const colon = inside.indexOf(":");
  const entity = inside.slice(colon + 1).trim();
  const name = colon < 0 ? entity : inside.slice(0, colon).trim();
  if (!entity) return fail(cursor, "Name an entity here, as in {{date:core.date}}.", start, end);
  if (!ENTITY_NAME.test(entity))
    return fail(cursor, `“${entity}” cannot be an entity's name. Use letters, digits and dots.`, start, end);
  if (colon >= 0 && !CAPTURE_NAME.test(name))
    return fail(cursor, "Before the colon goes a name of one word, as in {{date:core.date}}.", start, end);
  cursor.at = end;
  const entityStart = text.indexOf(entity, start + 3 + colon);
  const entitySpan = { start: entityStart, end: entityStart + entity.length };
  return { kind: "capture", name, entity, span: { start, end }, entitySpan };
}

function readGroup(cursor: Cursor, depth: number): PhraseNode | undefined {
  const { text, at: start } = cursor;
  const [open, close] = text[start] === "[" ? "[]" : "()";
  if (depth >= LIMITS.nesting)
    return fail(cursor, `Brackets can be nested at most ${LIMITS.nesting} deep.`, start, start + 1);
  const options: PhraseNode[][] = [];
  do {
    cursor.at++;
    options.push(readSequence(cursor, depth + 1));
  } while (!cursor.error && text[cursor.at] === "|");
  if (cursor.error || text[cursor.at] !== close) {
    const message = `This ${open} is never closed. Add ${close}, or write \\${open} for the sign itself.`;
    return fail(cursor, message, start, start + 1);
  }
  const span = { start, end: ++cursor.at };
  if (/^[\s|]*$/.test(text.slice(start + 1, span.end - 1)))
    return fail(cursor, "There is nothing between these brackets.", start, span.end);
  return { kind: open === "[" ? "optional" : "alternatives", options, span };
}

function readRegex(cursor: Cursor): PhraseNode | undefined {
  const { text, at: start } = cursor;
  let depth = 0;
  let inClass = false;
  for (let at = start; at < text.length; at++) {
    const sign = text[at];
    if (sign === "\\") at++;
    else if (inClass) inClass = sign !== "]";
    else if (sign === "[") inClass = true;
    else if (sign === "(") depth++;
    else if (sign === ")" && --depth === 0) {
      cursor.at = at + 1;
      const source = text.slice(start, cursor.at);
      const name = /^\(\?P?<(\w+)>/.exec(source)?.[1];
      return { kind: "regex", ...(name ? { name } : {}), source, span: { start, end: cursor.at } };
    }
  }
  return fail(cursor, `This regular expression is never closed. Add ${inClass ? "] and )" : ")"}.`, start, start + 2);
}
