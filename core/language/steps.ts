import { RE2JS } from "re2js";
import type { Span } from "../problem";
import { type Capture, capturesIn } from "./captures";
import { errorOf, type Mistake, quotedChoice } from "./mistake";
import { isPlainPhrase, type PhraseNode, parsePhrase } from "./phrase";
import { compileRegex, literalTextOf, takesAnything } from "./regex";
import { USUALLY_IS } from "./short-forms";
import type { Synonyms } from "./synonyms";
import { cleanText, sentSpan } from "./text";
import { type Token, tokenize, tokenizeSequel } from "./tokens";
import type { Word } from "./word";
import { spellOutEndings } from "./word-endings";

export interface RegexStep {
  kind: "regex";
  source: string;
  regex: RE2JS;
  /** The same expression, set to match as much as it can. Compiled when it is first needed. */
  longest?: RE2JS;
  /** Its words do not count in the ranking. */
  wildcard: boolean;
  /** It has a lazy repeat, which asks for the shortest stretch that will do. */
  lazy: boolean;
  /** It has `^`, `$` or the like, which mean something else in a piece of a text than in the whole. */
  anchored: boolean;
}

/** A phrase in the form in which it is matched. An optional part is a choice whose last option is empty. */
export type PhraseStep =
  | { kind: "words"; words: readonly Word[] }
  | { kind: "choice"; options: readonly PhraseStep[][] }
  | { kind: "entity"; name: string; entity: string }
  | RegexStep
  | { kind: "mention" };

export interface CompiledPhrase {
  steps: PhraseStep[];
  mistakes: Mistake[];
  captures: Capture[];
}

interface Job {
  source: string;
  synonyms: Synonyms;
  /** Whether an ambiguous contraction stands for all of its readings, as it must in a title such as Who's Next. */
  anyReading: boolean;
  mistakes: Mistake[];
}

/** Each fix holds a copy of the phrase. */
const MOST_MISTAKES = 20;

export function compilePhrase(source: string, synonyms: Synonyms, anyReading = false): CompiledPhrase {
  const plain = plainTokensOf(source, synonyms);
  if (plain) {
    const words = plain.tokens.map((token) => synonyms.wordFor(plain.text, token));
    return { steps: [{ kind: "words", words }], mistakes: [], captures: [] };
  }
  const { nodes, error } = parsePhrase(source);
  if (error) return { steps: [], mistakes: [errorOf(error.message, error.span)], captures: [] };
  const job: Job = { source, synonyms, anyReading, mistakes: [] };
  // The copy drops the spare room of an array that grew, which adds up in a list of many entries.
  const steps = stepsOf(nodes, job).slice();
  if (job.mistakes.length === 0 && mayBeEmpty(steps))
    job.mistakes.push(
      errorOf("All of this is optional. It needs something to hear.", { start: 0, end: source.length }),
    );
  const captures = capturesIn(nodes);
  if (captures.length > 1) job.mistakes.push(...repeatedNames(nodes));
  return { steps, mistakes: job.mistakes.slice(0, MOST_MISTAKES), captures };
}

/** Most phrases, and nearly all entries, are a row of words that can be read in one way only. */
export function plainTokensOf(source: string, synonyms: Synonyms): { text: string; tokens: Token[] } | undefined {
  if (!isPlainPhrase(source)) return undefined;
  const { text } = cleanText(source);
  const tokens = tokenize(text);
  const isPlain = tokens.length > 0 && !tokens.some((token) => token.readings || synonyms.mayStartTerm(token));
  return isPlain ? { text, tokens } : undefined;
}

/** Whether the steps can be passed without reading anything. */
export function mayBeEmpty(steps: readonly PhraseStep[]): boolean {
  return steps.every((step) =>
    step.kind === "choice" ? step.options.some(mayBeEmpty) : step.kind === "regex" && step.regex.testExact(""),
  );
}

function stepsOf(nodes: readonly PhraseNode[], job: Job): PhraseStep[] {
  return spellOutEndings(nodes).flatMap((node): PhraseStep | PhraseStep[] => {
    switch (node.kind) {
      case "words":
        return literalSteps(node.text, node.span, job);
      case "capture":
        return { kind: "entity", name: node.name, entity: node.entity };
      case "optional":
        return { kind: "choice", options: [...node.options.map((option) => stepsOf(option, job)), []] };
      case "alternatives":
        return { kind: "choice", options: node.options.map((option) => stepsOf(option, job)) };
      case "regex":
        return regexSteps(node.source, node.span, job);
      default:
        return { kind: node.kind satisfies "mention" };
    }
  });
}

function regexSteps(source: string, span: Span, job: Job): PhraseStep[] {
  const regex = compileRegex(source, RE2JS.CASE_INSENSITIVE, span.start);
  const [lazy, anchored] = [/[*+}]\?/.test(source), /[$^]/.test(literalTextOf(source)) || /\\[ABbz]/.test(source)];
  if (regex instanceof RE2JS)
    return [{ kind: "regex", source, regex, wildcard: takesAnything(source), lazy, anchored }];
  job.mistakes.push(regex);
  return [];
}

function literalSteps(literal: string, span: Span, job: Job): PhraseStep[] {
  const clean = cleanText(literal);
  const tokens = span.start > 0 ? tokenizeSequel(clean.text) : tokenize(clean.text);
  const words = tokens.map((token) => job.synonyms.wordFor(clean.text, token));
  // A phrase's “r” is the letter, though a message's may be “are”.
  for (const [at, token] of tokens.entries()) if (!token.joint && !tokens[at + 1]?.joint) token.readings = undefined;
  const steps: PhraseStep[] = [];
  let plainFrom = 0;
  const addChoice = (at: number, length: number, options: readonly Word[][]): void => {
    if (at > plainFrom) steps.push({ kind: "words", words: words.slice(plainFrom, at) });
    steps.push({ kind: "choice", options: options.map((option) => [{ kind: "words", words: option }]) });
    plainFrom = at + length;
  };
  for (const [at, { readings }] of tokens.entries()) {
    if (!readings || job.anyReading) continue;
    const usual = usualReading(tokens, at);
    if (usual) words[at] = usual;
    else
      job.mistakes.push(ambiguity(tokens, at, (start, end) => inSource(job, span, sentSpan(clean, start, end)), job));
  }
  for (const [at, { readings }] of tokens.entries()) {
    if (at < plainFrom) continue;
    const term = job.synonyms.termAt(words, at);
    if (term) addChoice(at, term.words.length, term.same);
    else if (readings && job.anyReading)
      addChoice(
        at,
        1,
        readings.map((word) => [word]),
      );
  }
  if (plainFrom < words.length) steps.push({ kind: "words", words: plainFrom > 0 ? words.slice(plainFrom) : words });
  return steps;
}

function usualReading(tokens: readonly Token[], at: number): Word | undefined {
  if (!tokens[at]?.joint || !USUALLY_IS.has(tokens[at - 1]?.key ?? "") || tokens[at]?.key !== "is") return undefined;
  const meant = ["been", "got"].includes(tokens[at + 1]?.key ?? "") ? "has" : "is";
  return tokens[at]?.readings?.find(({ key }) => key === meant);
}

function ambiguity(tokens: Token[], at: number, locate: (start: number, end: number) => Span, job: Job): Mistake {
  const from = tokens[at]?.joint ? at - 1 : at;
  const parts = tokens.slice(from, from + 2);
  const span = locate(parts[0]?.start ?? 0, parts[1]?.end ?? 0);
  const readings = (tokens[at]?.readings ?? []).map((reading) =>
    parts.map((part) => (part.readings ? reading.key : part.key === "i" ? "I" : part.key)).join(" "),
  );
  const written = job.source.slice(span.start, span.end);
  return {
    ...errorOf(`“${written}” could mean ${quotedChoice(readings)}. Write out the one that you mean.`, span),
    replacements: readings.map((text) => ({ label: text, text })),
  };
}

/** From offsets into a node's text to offsets into the source, which has its backslashes. */
function inSource({ source }: Job, node: Span, { start, end }: Span): Span {
  const offsetOf = (count: number): number => {
    let at = node.start;
    for (let read = 0; read < count; read++) at += source[at] === "\\" ? 2 : 1;
    return Math.min(at, node.end);
  };
  return { start: offsetOf(start), end: offsetOf(end) };
}

/** The options of one choice may share a name, since only one of them matches. */
function repeatedNames(nodes: readonly PhraseNode[]): Mistake[] {
  const taken = new Set<string>();
  return nodes.flatMap((node): Mistake[] => {
    const names = capturesIn([node]).map(({ name }) => name);
    const repeated = names.find((name) => taken.has(name));
    for (const name of names) taken.add(name);
    if (repeated === undefined) return [];
    const message = `Two captures are called “${repeated}”, so only the last is kept. Give each a name of its own.`;
    return [{ severity: "warning", message, span: node.span }];
  });
}
