import { RE2JS } from "re2js";
import { compileRegex, isRepeat, piecesOf } from "../language/regex";
import { sentSpan } from "../language/text";
import type { Span } from "../problem";
import type { Miss } from "../triggers/trigger";
import { runRegex } from "./regex-work";
import type { Scene } from "./scene";

/** In steps of the budget, for each instruction of an expression that is compiled. */
const COMPILE_COST = 20;

/** Says why an expression does not match: capitals, its anchors, or the word at which the longest opening stops. */
export function missOfRegex(source: string, scene: Scene): Miss | undefined {
  const sent = ({ start, end }: Span): Span => sentSpan(scene.clean, start, end);
  const typed = ({ start, end }: Span): string => scene.text.slice(start, end);
  const anyCase = find(source, scene, RE2JS.CASE_INSENSITIVE);
  if (anyCase) {
    const reason = `The capitals differ in “${typed(anyCase)}”. Start the expression with (?i) to ignore them.`;
    return { marks: [], failedAt: sent(anyCase), reason };
  }
  const loose = source.replace(/^(\(\?\w+\))?\^/, "$1");
  const later = loose === source ? undefined : find(loose, scene);
  const before = later && wordFrom(scene, scene.address.start);
  if (later && before) {
    const reason = `Must start the message, which starts with “${typed(before)}”.`;
    return { marks: [sent(later)], failedAt: sent(before), reason };
  }

  const opening = longestOpening(source, scene);
  if (!opening) return undefined;
  const marks = [sent(opening)];
  const wanted = opening.rest === "$" ? "the end of the message" : `text that fits ${opening.rest}`;
  const word = wordFrom(scene, opening.end);
  if (!word) return { marks, reason: `Lacks ${wanted}.` };
  return { marks, failedAt: sent(word), reason: `Expected ${wanted} but found “${typed(word)}”.` };
}

function find(source: string, { text, address, budget }: Scene, flags = 0): Span | undefined {
  const regex = compileRegex(source, flags);
  if (!(regex instanceof RE2JS)) return undefined;
  budget.spend(COMPILE_COST * regex.programSize());
  const body = text.slice(address.start, address.end).trimEnd();
  const matcher = regex.matcher(body);
  if (!runRegex(budget, regex, body, () => matcher.find())) return undefined;
  return { start: address.start + matcher.start(), end: address.start + matcher.end() };
}

/** Whatever matches an opening matches the shorter ones too, so the longest is found by halving. */
function longestOpening(source: string, scene: Scene): (Span & { rest: string }) | undefined {
  const cuts = cutsOf(source);
  let best: (Span & { rest: string }) | undefined;
  for (let [low, high] = [0, cuts.length]; low < high; ) {
    const middle = (low + high) >> 1;
    const found = find(source.slice(0, cuts[middle]), scene);
    if (found) best = { ...found, rest: source.slice(cuts[middle]).trimStart() };
    if (found) low = middle + 1;
    else high = middle;
  }
  return best && best.end > best.start ? best : undefined;
}

/** Where the expression can be cut in two: outside its groups and its words. None if it is a choice as a whole. */
function cutsOf(source: string): number[] {
  const pieces = piecesOf(source);
  const cuts: number[] = [];
  let [depth, offset] = [0, 0];
  for (const [at, piece] of pieces.entries()) {
    if (piece === "|" && depth === 0) return [];
    const inWord = /^\p{L}{2}$/u.test(`${pieces[at - 1]}${piece}`);
    if (at > 0 && depth === 0 && !inWord && !isRepeat(piece)) cuts.push(offset);
    if (piece.startsWith("(") && !piece.endsWith(")")) depth++;
    if (piece === ")") depth--;
    offset += piece.length;
  }
  return cuts;
}

/** The first token that reaches past an offset. */
function wordFrom({ tokens, address }: Scene, offset: number): Span | undefined {
  return tokens.find(({ start, end }) => end > offset && start < address.end);
}
