import { LiquidError } from "liquidjs";
import { LIMITS } from "../limits";
import { reasonOf, type Span } from "../problem";
import { excerpt } from "./show";

export const TOO_SLOW = `The text was stopped at the limit of ${LIMITS.computeTime} ms of computing.`;
export const TOO_BIG = `The text was stopped at the limit of ${LIMITS.computeBytes / 1e6} MB of memory.`;

/** Liquid's messages, and ours for them. */
const WORDINGS: ReadonlyArray<readonly [RegExp, (found: string) => string]> = [
  [/^The text was stopped at the limit of \d+ ms/, () => TOO_SLOW],
  [/^The text was stopped|^memory alloc limit|^Invalid (?:string|array) length/, () => TOO_BIG],
  [/^undefined filter: (\S*)/, (name) => `There is no filter called “${name}”.`],
  [/^tag "(include|render|layout|block)" not found/, (tag) => `“${tag}” is switched off: a text cannot load files.`],
  [/^tag "(.*)" not found/, (tag) => `“{% ${tag} %}” is not known, or has nothing to belong to.`],
  [/^output .* not closed/s, () => "“{{” has no “}}” to close it."],
  [/^tag \{%-?\s*(\w+).* not closed/s, (tag) => `“{% ${tag} %}” has no “{% end${tag} %}” to close it.`],
  [/^tag .* not closed/s, () => "“{%” has no “%}” to close it."],
  [/^invalid value expression/, () => "A variable is missing here."],
  [/^expected "\|" before filter/, () => "This cannot be read. Compare with ==, and put text in quotes."],
  [/^expected ":" after filter name/, () => "A filter needs a colon before its value, as in “plus: 1”."],
  [/^Maximum call stack/, () => "This is nested too deeply."],
];

/** What went wrong in a template, in plain words, and where if that is known. */
export function explainError(error: unknown): { message: string; span?: Span } {
  const reason = reasonOf(error).replace(/, line:\d+, col:\d+$/, "");
  const wording = WORDINGS.find(([pattern]) => pattern.test(reason));
  const message = wording
    ? wording[1](wording[0].exec(reason)?.[1] ?? "")
    : `This cannot be worked out: ${excerpt(reason.replace(/\.$/, ""), 200)}.`;
  if (!LiquidError.is(error)) return { message };
  const { begin, end, input } = error.token;
  const start = Math.min(begin, input.length - 1);
  return { message, span: { start, end: Math.min(Math.max(end, start + 1), input.length) } };
}
