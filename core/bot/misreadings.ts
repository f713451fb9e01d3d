import type { Path } from "../problem";
import { holdsCredential } from "./credentials";
import type { Shape } from "./shape";
import { BRACES, BRACKET, COLON, HASH, quoteIt } from "./yaml/explain-syntax";
import { type Flaw, isBlank, keyOf, lineEnd, type MapNode, type Node, type ScalarNode } from "./yaml/tree";

interface Place {
  text: string;
  path: Path;
}

/** Keys under which people write sentences, where `#general` is more likely a word than a remark. */
const SENTENCES = new Set<unknown>(["do", "phrases", "exact", "examples", "commands", "regex", "description", "turns"]);
const CHANNELS = new Set<unknown>(["channels", "where", "join", "part", "channel"]);
const REMARK = /^#(todo|fixme|note|xxx|hack|nb)\b/i;
const CHANNEL_WORD = /^#+[\p{L}\p{N}]/u;

/** Valid YAML that does not say what its author meant. */
export function misreadingOf(node: Node, shape: Shape, place: Place): Flaw | undefined {
  if (node.tag !== undefined && !node.tag.startsWith("tag:yaml.org")) return swallowed(node, node.tag, place.text);
  const wantsText = (shape.scalar ?? shape.items?.scalar) === "text";
  switch (node.kind) {
    case "alias":
      return node.target ? undefined : swallowed(node, "*", place.text);
    case "scalar":
      if (node.anchor !== undefined && isBlank(node)) return swallowed(node, `&${node.anchor}`, place.text);
      return (node.plain ? lostToComment(node, shape, wantsText, place) : undefined) ?? secretIn(node, place.path);
    case "list":
      return shape.scalar === "text" && !shape.items && node.flow ? needsQuotes(node, BRACKET, place) : undefined;
    case "map":
      return textReadAsKeys(node, shape, wantsText, place);
  }
}

function needsQuotes(node: Node, cause: string, { text }: Place): Flaw {
  return { offset: node.start, message: `${cause} ${quoteIt(text.slice(node.start, node.end))}` };
}

/** `!ping` is a tag, `&local` an anchor and `*waves*` an alias. */
function swallowed(node: Node, mark: string, text: string): Flaw {
  const found = text.lastIndexOf(mark, node.start);
  const offset = found < 0 ? node.start : found;
  const written = text.slice(offset, Math.min(node.end, lineEnd(text, offset))).trim();
  const cause =
    node.kind === "alias"
      ? `YAML reads * as “the same as &${node.name}”, and nothing above is marked so.`
      : `YAML gives ${mark.charAt(0)} a special meaning at the start of a text.`;
  return { offset, message: `${cause} ${quoteIt(written)}` };
}

function textReadAsKeys(node: MapNode, shape: Shape, wantsText: boolean, place: Place): Flaw | undefined {
  if (place.text.startsWith("{{", node.start)) return needsQuotes(node, BRACES, place);
  const [pair] = node.pairs;
  if (!wantsText || !pair || node.pairs.length > 1 || pair.value.kind !== "scalar") return undefined;
  const known = shape.keys ?? shape.items?.keys;
  const meantAsKey = known && !keyOf(pair)?.includes(" ");
  const braced = place.text[node.start] === "{";
  if (meantAsKey || braced || place.text.slice(node.start, node.end).includes("\n")) return undefined;
  return needsQuotes(node, COLON, place);
}

function lostToComment(node: ScalarNode, shape: Shape, wantsText: boolean, { text, path }: Place): Flaw | undefined {
  const blank = node.text === "";
  if (!blank && !text.startsWith(" #", node.end)) return undefined;
  const wantsChannel = path.slice(-2).some((key) => CHANNELS.has(key));
  const gap = (wantsChannel ? /^\s*/ : /^[ \t]*/).exec(text.slice(node.end, node.end + 200))?.[0] ?? "";
  const offset = node.end + gap.length;
  if (text[offset] !== "#") return undefined;
  const comment = text
    .slice(offset, lineEnd(text, offset))
    .replace(/\s#\s.*/, "")
    .trimEnd();
  if (blank && comment === "#" && path.at(-1) === "prefix") return { offset, message: `${HASH} ${quoteIt("#")}` };
  if (!CHANNEL_WORD.test(comment) || REMARK.test(comment)) return undefined;
  const onlyChannels = /^#[^\s:]+(?:,? +#[^\s:]+)*$/.test(comment);
  if (blank && wantsChannel && onlyChannels) {
    const names = comment.split(/[, ]+/).map((name) => JSON.stringify(name));
    const fix = names.length > 1 ? `Write them as a list in quotes: [${names.join(", ")}]` : quoteIt(comment);
    return { offset, message: `${HASH} ${fix}` };
  }
  const anything = Object.keys(shape).length === 0;
  if (gap.includes("\n") || !(wantsText || anything)) return undefined;
  const inSentence = path.some((key) => SENTENCES.has(key)) && !shape.choices;
  if (!blank && !(inSentence && endsAbruptly(node.text, comment))) return undefined;
  const whole = blank ? comment : `${node.text} ${comment}`;
  const cause = `${HASH} So “${comment.slice(0, 80)}” is left out. If it is a comment, put a space after the #.`;
  return { offset, severity: "warning", message: `${cause} Is it part of the text? ${quoteIt(whole)}` };
}

/** A remark follows a text that is complete, and has several words. */
function endsAbruptly(text: string, comment: string): boolean {
  if (/[.!?]$/.test(text)) return false;
  const leadsOn = /\b(to|in|into|on|at|of|from|for|and|or|the|is|are|join|see|try|ask|use|visit|channel|room)$/i;
  return !comment.includes(" ") || /^#\d/.test(comment) || leadsOn.test(text);
}

function secretIn({ text, start }: ScalarNode, path: Path): Flaw | undefined {
  if (!holdsCredential(text, path)) return undefined;
  const message =
    "This holds a password or token, which anyone who gets the file can read. Store it as a secret instead.";
  return { offset: start, severity: "warning", message };
}
