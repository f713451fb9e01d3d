import { RE2JS, RE2JSSyntaxException } from "re2js";
import { reasonOf } from "../problem";
import { errorOf, type Mistake } from "./mistake";

/** Time is linear in the text, but also in the size of the program, and `(a{50}){20}` makes a large one. */
const MOST_INSTRUCTIONS = 10_000;
const LINEAR = "is not allowed, because it can make matching take very long.";

const PIECE =
  /\(\?(?:P?<\w+>|[a-zA-Z-]*:)|\(\?[a-zA-Z-]+\)|\[(?:\\.|[^\]\\])*\]|\\[pPx]\{[^}]*\}|\\.|[*+?]\??|\{\d+(?:,\d*)?\}\??|./gsu;

const REASONS: ReadonlyArray<readonly [RegExp, string]> = [
  [/missing closing \)/, "A ( is never closed."],
  [/missing closing \]/, "A [ is never closed."],
  [/unexpected \)/, "A ) closes nothing. For the sign itself, write \\)."],
  [/missing argument/, "There is nothing before this sign to repeat. For the sign itself, put a backslash before it."],
  [/nested repetition/, "A repeat cannot be repeated without brackets around it."],
  [/repeat count/, "A repeat needs its smaller number first, and can be at most 1,000."],
  [/duplicate capture/, "Two groups have the same name."],
  [/named capture/, "A group's name can have only the letters a to z, digits and underscores."],
  [/class range/, "This is not a range or a class of characters."],
  [/trailing backslash/, "A backslash needs a character after it."],
  [/escape sequence/, "This backslash has no meaning before that character."],
];

/** Compiles a person's regular expression to run in linear time. Spans are shifted by `offset`. */
export function compileRegex(source: string, flags: number, offset = 0): RE2JS | Mistake {
  const mistake = (message: string, at: number, length: number): Mistake =>
    errorOf(message, { start: offset + at, end: offset + at + length });
  for (const { 0: piece, index } of source.matchAll(/\\k<\w*>|\\.|\[(?:\\.|[^\]\\])*\]?|\(\?<?[=!]/gs)) {
    if (/^\\(?:[1-9]|k<)/.test(piece)) return mistake(`A back-reference (${piece}) ${LINEAR}`, index, piece.length);
    if (piece.startsWith("(")) return mistake(`Look-around, here ${piece}…), ${LINEAR}`, index, piece.length);
  }
  try {
    const regex = RE2JS.compile(RE2JS.translateRegExp(source), flags);
    if (regex.programSize() <= MOST_INSTRUCTIONS) return regex;
    return mistake("This regular expression is too large. Use smaller repeats, or an entity.", 0, source.length);
  } catch (error) {
    const piece = (error instanceof RE2JSSyntaxException && error.input) || source;
    const reason = REASONS.find(([pattern]) => pattern.test(reasonOf(error)))?.[1] ?? `${reasonOf(error)}.`;
    const at = source.lastIndexOf(piece);
    return mistake(
      `The regular expression has a mistake. ${reason}`,
      Math.max(at, 0),
      (at < 0 ? source : piece).length,
    );
  }
}

export function groupNamesOf(source: string): string[] {
  return [...source.matchAll(/\\.|\(\?P?<(\w+)>/gs)].flatMap(([, name]) => name ?? []);
}

/** The expression without its syntax, which leaves the words that it spells out. */
export function literalTextOf(source: string): string {
  return source.replace(/\\[pPx]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]|\(\?(?:P?<\w+>|[a-zA-Z-]*[:)])|\{[\d,]+\}/gs, " ");
}

/** Whether it has a repeated dot, which takes any words as a wildcard does. */
export function takesAnything(source: string): boolean {
  return /\.[*+{]/.test(literalTextOf(source.replace(/\.\{/g, ".+{")));
}

/** A valid expression, cut into the openings of groups, classes, escapes, repeats and single characters. */
export function piecesOf(source: string): string[] {
  return source.match(PIECE) ?? [];
}

export function isRepeat(piece: string): boolean {
  return /^(?:[*+?]|\{\d)/.test(piece);
}

/** Whole words that every match has, in this order: those outside its groups, with a space on either side. */
export function requiredWordsOf(source: string): string[] {
  // Rare syntax that the pieces do not follow: quoting, named classes, a ] that opens a class, and flags halfway.
  if (/\\[Qc]|\[:|\[\^?\]|.\(\?[a-zA-Z-]*\)/s.test(source)) return [];
  const pieces = piecesOf(source);
  let outline = "";
  let depth = 0;
  for (const [at, piece] of pieces.entries()) {
    if (piece === "|" && depth === 0) return [];
    if (piece.startsWith("(") && !piece.endsWith(")")) depth++;
    if (piece === ")") depth--;
    const isSure = depth === 0 && /^[a-z ]$/i.test(piece) && !isRepeat(pieces[at + 1] ?? "");
    outline += isSure ? piece : "*";
  }
  return outline.match(/(?<= )[a-z]+(?= )/gi) ?? [];
}
