import { RE2JS } from "re2js";
import { type JsonRecord, setOwn } from "../json";
import type { RegexStep } from "../language/steps";
import { spellingOf, straightenQuotes } from "../language/text";
import { countWords, isPossessive } from "../language/tokens";
import { remembered } from "./readings";
import { runRegex } from "./regex-work";
import type { Scene } from "./scene";
import { type TokenReading, tokenReading } from "./token-reading";

/** A message as an expression inside a phrase sees it: with single spaces and straight quotes. */
export interface Squeezed {
  text: string;
  starts: number[];
  ends: number[];
  /** Where each character is in the clean text. */
  offsets: number[];
  /** Whether each expression occurs at all. */
  occurs: Map<RegexStep, boolean>;
}

function squeeze({ text, tokens }: Scene): Squeezed {
  const straight = straightenQuotes(text);
  const squeezed: Squeezed = { text: "", starts: [], ends: [], offsets: [], occurs: new Map() };
  let end = 0;
  for (const token of tokens) {
    if (token.start > end) {
      squeezed.text += " ";
      squeezed.offsets.push(end);
    }
    squeezed.starts.push(squeezed.text.length);
    squeezed.text += straight.slice(token.start, token.end);
    squeezed.ends.push(squeezed.text.length);
    for (end = token.start; end < token.end; end++) squeezed.offsets.push(end);
  }
  squeezed.offsets.push(end);
  return squeezed;
}

/** One quick look at the whole message spares a look from each token. */
function occurs(scene: Scene, squeezed: Squeezed, step: RegexStep): boolean {
  let found = squeezed.occurs.get(step);
  if (found === undefined) {
    const { text } = squeezed;
    found = step.anchored || runRegex(scene.budget, step.regex, text, () => step.regex.test(text));
    squeezed.occurs.set(step, found);
  }
  return found;
}

/** Every stretch of whole words from a token that the expression matches, the longest first. */
export function regexReadings(scene: Scene, step: RegexStep, at: number): readonly TokenReading[] {
  return remembered(scene, step, at, () => {
    scene.squeezed ??= squeeze(scene);
    const { squeezed, tokens, budget } = scene;
    if (!occurs(scene, squeezed, step)) return [];
    const start = squeezed.starts[at] ?? 0;
    const limit = start + longestFrom(scene, step, squeezed.text.slice(start));
    const readings: TokenReading[] = [];
    for (let to = at + 1; (squeezed.ends[to - 1] ?? Infinity) <= limit; to++) {
      if (tokens[to]?.joint && !isPossessive(tokens[to])) continue;
      const piece = squeezed.text.slice(start, squeezed.ends[to - 1]);
      if (!runRegex(budget, step.regex, piece, () => step.regex.testExact(piece))) continue;
      budget.spend((to - at) >> 2);
      const words = step.wildcard ? 0 : countWords(scene.text, tokens, at, to);
      const loose = step.lazy ? to - at : 0;
      readings.push(tokenReading(to, words, loose, () => groupsOf(scene, squeezed, step.regex, piece, start)));
    }
    return readings.reverse();
  });
}

/** How far a match from the start of `rest` can reach. */
function longestFrom({ budget }: Scene, step: RegexStep, rest: string): number {
  if (step.anchored) return rest.length;
  step.longest ??= RE2JS.compile(step.regex.pattern(), step.regex.flags() | RE2JS.LONGEST_MATCH);
  const matcher = step.longest.matcher(rest);
  return runRegex(budget, step.regex, rest, () => matcher.lookingAt()) ? matcher.end() : 0;
}

function groupsOf(scene: Scene, { offsets }: Squeezed, regex: RE2JS, piece: string, start: number): JsonRecord {
  const groups: JsonRecord = {};
  const matcher = regex.matcher(piece);
  runRegex(scene.budget, regex, piece, () => matcher.matches());
  scene.budget.spend(piece.length);
  for (const [name, group] of Object.entries(regex.namedGroups())) {
    if (matcher.start(group) < 0) continue;
    const [from = 0, to = 0] = [offsets[start + matcher.start(group)], offsets[start + matcher.end(group)]];
    setOwn(groups, name, spellingOf(scene.clean, from, to));
  }
  return groups;
}
