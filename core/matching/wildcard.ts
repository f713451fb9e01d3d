import { isGlued, type Token } from "../language/tokens";
import type { Span } from "../problem";
import { endOf, type Scene, startOf } from "./scene";

/** Signs that belong to the word that they follow: c++, 100%, example.org/. */
const SUFFIX = /^[+#%/=*_°\p{Sc}]$/u;
const SEPARATOR = /^[:;,!?：，、。]$/;
const CLOSERS = new Map(
  ["()", "[]", "{}", "<>", "“”", "‘’", "«»", "「」", '""', "''", "``"].map((pair) => [pair.charAt(0), pair.charAt(1)]),
);
const BRACKETS = /^[([{]$/;
const QUOTES = /^["'“‘«「]$/;

/**
 * What `core.text` captures, given that it runs from the word `from` to the word before `to`: with the signs that
 * belong to those words (#general, -5, f(x)), but without closing punctuation or quotes around it all. `lower` and
 * `upper` are where the neighbouring steps end and start.
 */
export function widenText(scene: Scene, from: number, to: number, lower?: number, upper = scene.tokens.length): Span {
  const { tokens, text, address } = scene;
  const signAt = (index: number): string => {
    const token: Token | undefined = tokens[index];
    return token && !token.isWord ? text.slice(token.start, token.end) : "";
  };
  const mayOpen = (index: number): boolean =>
    signAt(index) !== "" && !SEPARATOR.test(signAt(index)) && startOf(scene, index) >= address.start;

  let first = from;
  while (first > (lower ?? 0) && isGlued(tokens, first) && mayOpen(first - 1)) first--;
  // In “play...jazz” the dots hang on the word before.
  if (first === lower && isGlued(tokens, first)) while (first < from && !CLOSERS.has(signAt(first))) first++;

  // A bracket that is set off by a space belongs to the words all the same: { a: 1 }.
  for (let index = first - 1; index >= (lower ?? 0) && mayOpen(index); index--)
    if (BRACKETS.test(signAt(index)) && text.includes(CLOSERS.get(signAt(index)) ?? "", startOf(scene, from)))
      first = index;

  const open: string[] = [];
  const track = (sign: string): void => {
    const closer = CLOSERS.get(sign);
    if (sign === open.at(-1)) open.pop();
    else if (closer) open.push(closer);
  };
  for (let index = first; index < to; index++) track(signAt(index));
  const quoted =
    QUOTES.test(signAt(first)) && !text.slice(endOf(scene, first + 1), endOf(scene, to)).includes(open[0] ?? "");
  if (quoted) {
    first++;
    open.shift();
  }

  let last = to;
  for (let index = to; index < upper && signAt(index) !== ""; index++) {
    const sign = signAt(index);
    const glued = isGlued(tokens, index);
    if (!glued && !/[)\]}]/.test(open.at(-1) ?? "")) break;
    if (sign === open.at(-1) || (glued && index === last && SUFFIX.test(sign))) last = index + 1;
    track(sign);
  }
  return { start: startOf(scene, first), end: endOf(scene, last) };
}
