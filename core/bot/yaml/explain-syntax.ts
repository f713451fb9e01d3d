import type { ErrorCode } from "yaml";
import { parseFully, type SyntaxFault } from "./parse-fully";
import { quoted } from "./quote";
import { type Flaw, lineEnd, lineStart, Refusal } from "./tree";

/** `mended` is the file with the fix applied, in which the next mistake can be looked for. */
export type SyntaxFlaw = Flaw & { mended?: string };

const LONGEST_LINE = 2_000;
/** Indentation, list dashes and a key: all that comes before a line's value. */
const LEAD = /^ *(?:- +)*(?:(?:[\p{L}\p{N}_.-]+|"[^"]*"|'[^']*'): +)?/u;
const INDENT = "This line is not lined up with those around it. Lines that belong together start in the same column.";
const GENERAL: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: `${INDENT} If they do, look for a [ or { above that is never closed.`,
  BLOCK_AS_IMPLICIT_KEY: `${INDENT} If they do, put quotes around a text that has a colon in it.`,
  MULTILINE_IMPLICIT_KEY: "A colon and a space are missing after a key here, or the line is indented too far.",
  MISSING_CHAR: "Something is missing here: a colon after a key, a dash before an item, a comma or a closing quote.",
  MULTIPLE_DOCS: "A second document starts here, but a file holds one bot. Remove the --- or split the file.",
};

const FOREIGN_LINES: ReadonlyArray<[RegExp, string]> = [
  [/^(<{7}|={7}|>{7})( |$)/, "This is the mark of a merge conflict. Keep one version and remove the marks."],
  [/^```/, "A line of ``` is not part of a bot. Remove it."],
  [/^\s*\/[/*]/, "A comment cannot start with a slash. Remove it, or start it with # in YAML."],
];

export function shortened(text: string): string {
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** The fix for text that YAML takes for something else. */
export function quoteIt(text: string): string {
  return text.length > 200 ? "Put quotes around the whole text." : `Put it in quotes: ${quoted(text)}`;
}

/** Says in plain words what the parser stumbled over. It often notices a mistake only on the line after. */
export function explainSyntax(text: string, fault: SyntaxFault): SyntaxFlaw {
  const here = lineStart(text, fault.offset);
  const before = lineStart(text, text.slice(0, here).trimEnd().length);
  const after = lineEnd(text, here) + 1;
  return (
    explainIndent(text, here) ??
    explainLine(text, here, fault) ??
    explainLine(text, before, fault) ??
    explainIndent(text, after) ??
    explainSpill(text, fault, after) ?? {
      offset: fault.offset,
      message: GENERAL[fault.code] ?? "This cannot be read as YAML. Check the indentation, quotes and brackets here.",
    }
  );
}

function explainIndent(text: string, start: number): SyntaxFlaw | undefined {
  const [indent = ""] = /^[ \t\u00a0]*/.exec(text.slice(start, lineEnd(text, start))) ?? [];
  const column = indent.search(/[^ ]/);
  if (column < 0) return undefined;
  const what = indent[column] === "\t" ? "a tab" : "no-break spaces, as text copied from a web page often is";
  return { offset: start + column, message: `This line is indented with ${what}. Use ordinary spaces instead.` };
}

/** A key that is indented too far reads as more of the text above it, and the parser blames that text. */
function explainSpill(text: string, { code, offset }: SyntaxFault, next: number): SyntaxFlaw | undefined {
  if (code !== "BLOCK_AS_IMPLICIT_KEY" || text.slice(lineStart(text, offset), offset).trim() === "") return undefined;
  const key = /^(\s+)[\w.-]+:\s/.exec(text.slice(next, next + LONGEST_LINE));
  return key ? { offset: next + (key[1]?.length ?? 0), message: INDENT } : undefined;
}

function standsAlone(line: string): boolean {
  try {
    return !parseFully(line).fault;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

function explainLine(text: string, start: number, fault: SyntaxFault): SyntaxFlaw | undefined {
  const line = text.slice(start, lineEnd(text, start));
  const foreign = FOREIGN_LINES.find(([pattern]) => pattern.test(line));
  if (foreign) return { offset: start, message: foreign[1] };
  const hardSpace = /^[ -]*[\w.-]*[:-]\u00a0/.exec(line.slice(0, LONGEST_LINE))?.[0].length;
  if (hardSpace)
    return { offset: start + hardSpace - 1, message: "This is a no-break space. Use an ordinary space instead." };
  if (line.length > LONGEST_LINE || /^\s*(["\]}]|[[{]\s*$)/.test(line)) return undefined;
  const cramped = /^( *(?:- +)?[a-z]\w*:)(?!\/\/)\S/i.exec(line)?.[1];
  if (cramped && !cramped.includes("-")) {
    const offset = start + cramped.length;
    const mended = `${text.slice(0, offset)} ${text.slice(offset)}`;
    return { offset, message: `A space is missing after “${cramped.trim()}”. Add one.`, mended };
  }
  if (standsAlone(line)) return undefined;
  const offset = start + (LEAD.exec(line)?.[0].length ?? 0);
  const value = text
    .slice(offset, start + line.length)
    .replace(/\s#\s.*/, "")
    .trimEnd();
  const found = explainValue(value, fault.code);
  if (!found) return undefined;
  const at = offset + (found.at ?? 0);
  if (found.quote === undefined) return { offset: at, message: found.cause };
  const mended = text.slice(0, at) + quoted(found.quote) + text.slice(at + found.quote.length);
  return { offset: at, message: `${found.cause} ${quoteIt(found.quote)}`, mended };
}

interface Finding {
  cause: string;
  /** The text that needs quotes, and where in the value it starts. */
  quote?: string;
  at?: number;
}

export const BRACES = "YAML reads {{ without quotes as the start of a set of keys.";
export const HASH = "YAML reads # without quotes as the start of a comment.";
export const COLON = "YAML reads a colon and a space as the end of a key.";
export const BRACKET = "YAML reads [ at the start of a text as a list.";

function explainValue(value: string, code: ErrorCode): Finding | undefined {
  if (value.startsWith("{{")) return { cause: BRACES, quote: value };
  if (/^\[[^[\]]*\]\s*[^\s,\]}]/.test(value)) return { cause: BRACKET, quote: value };
  if (/^["[{]/.test(value) && code === "BAD_DQ_ESCAPE")
    return { cause: "Between double quotes a backslash starts a special code. Use single quotes, or write \\\\." };
  if (/^[[{]/.test(value)) return explainBrackets(value);
  if (/^(["']).*\1./.test(value) && !value.endsWith(value.charAt(0)))
    return { cause: "The text goes on after its closing quote.", quote: value };
  if (/^'.*'.*'$/.test(value)) return { cause: "An apostrophe ends this text early. Use double quotes around it." };
  if (/^".*".*"$/.test(value)) return { cause: "A double quote ends this text early. Use single quotes around it." };
  if (/^["']/.test(value)) return { cause: `This quote is never closed. Add ${value.charAt(0)} where the text ends.` };
  if (/^[@`%*&!|>,?-]/.test(value))
    return { cause: `YAML gives ${value.charAt(0)} a special meaning at the start of a text.`, quote: value };
  return /:(\s|$)/.test(value) ? { cause: COLON, quote: value } : undefined;
}

/** Looks at each item of `[a, b]` and each value of `{ a: b }`. */
function explainBrackets(value: string): Finding {
  const masked = value
    .replace(/(?<=[[{,:]\s*)(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')/g, (text) => "x".repeat(text.length))
    .replace(/\{\{.*?\}\}/g, (text) => "\x01".repeat(text.length))
    .replace(/(?<=[\p{L}\p{N}] )\[[^[\],]*\]|\[[^[\],]*\](?= *[\p{L}\p{N}])/gu, (text) => "\x02".repeat(text.length));
  for (const { 0: piece, index = 0 } of masked.matchAll(/[^,[\]{}]+/g)) {
    const lead = /^\s*(?:[\w.-]+:\s+)?/.exec(piece)?.[0].length ?? 0;
    const item = piece.slice(lead).trimEnd();
    const cause = causeInBrackets(item);
    if (cause) return { cause, at: index + lead, quote: value.slice(index + lead, index + lead + item.length) };
  }
  if (masked.split(/[[{]/).length > masked.split(/[\]}]/).length)
    return { cause: `This ${value.charAt(0)} is not closed. Add ${value.startsWith("[") ? "]" : "}"} where it ends.` };
  return { cause: "These brackets cannot be read. Put commas between the items and quotes around each text." };
}

function causeInBrackets(item: string): string | undefined {
  if (item.includes("\x01")) return BRACES;
  if (item.includes("\x02")) return "YAML reads [ without quotes as the start of another list.";
  if (/(^|\s)#\S/.test(item)) return HASH;
  if (/^[@`%]/.test(item)) return `YAML gives ${item.charAt(0)} a special meaning at the start of a text.`;
  return /:\s/.test(item) ? COLON : undefined;
}
