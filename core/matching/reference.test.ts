import fc from "fast-check";
import { RE2JS } from "re2js";
import { expect, test } from "vitest";
import { CALM, matcherOf, said } from "./testing";

// A plain matcher that tries every phrase at every word, by backtracking. It shares no code with the real one.

type Part = string | { options: Part[][]; optional: boolean };
const [TEXT, WORD, LIST] = ["{{core.text}}", "{{core.word}}", "{{list}}"];
const SIGNS = ["!", "?"];
const MEANINGS: Record<string, string[]> = { hi: ["hello"], pls: ["please"] };

const isSame = (a: string, b: string | undefined) =>
  b !== undefined && (MEANINGS[a]?.[0] ?? a) === (MEANINGS[b]?.[0] ?? b);
const isSign = (token: string | undefined) => token !== undefined && SIGNS.includes(token);

/** The words counted and the end, for every way to read the parts from a token. */
function ways(parts: Part[], tokens: string[], at: number, list: Part[][], started = false): Array<[number, number]> {
  const [part, ...rest] = parts;
  if (part === undefined) return started ? [[0, at]] : [];
  if (typeof part !== "string") {
    const options = part.optional ? [...part.options, []] : part.options;
    return options.flatMap((option) => ways([...option, ...rest], tokens, at, list, started));
  }
  if (part === LIST) return list.flatMap((entry) => ways([...entry, ...rest], tokens, at, list, started));
  if (at >= tokens.length) return [];
  const then = (words: number, next: number) =>
    ways(rest, tokens, next, list, true).map(([more, end]): [number, number] => [words + more, end]);
  const passing = started && isSign(tokens[at]) ? ways(parts, tokens, at + 1, list, true) : [];
  if (part !== TEXT && part !== WORD)
    return isSame(part, tokens[at]) ? [...then(isSign(part) ? 0 : 1, at + 1), ...passing] : passing;
  if (isSign(tokens[at])) return passing;
  if (part === WORD) return then(1, at + 1);
  return tokens.flatMap((token, last) => (last >= at && !isSign(token) ? then(0, last + 1) : []));
}

function reference(
  listeners: Array<{ parts: Part[]; whole: boolean; priority: number }>,
  tokens: string[],
  list: Part[][],
) {
  return listeners
    .flatMap(({ parts, whole, priority }, order) => {
      const counts = tokens.flatMap((_, start) =>
        ways(parts, tokens, start, list)
          .filter(([, end]) => !whole || [...tokens.slice(0, start), ...tokens.slice(end)].every(isSign))
          .map(([words]) => words),
      );
      return counts.length > 0 ? { order, priority, words: Math.max(...counts) } : [];
    })
    .sort((a, b) => b.priority - a.priority || b.words - a.words || a.order - b.order)
    .map(({ order, words }) => `${String.fromCharCode(97 + order)} ${words}`);
}

function written(parts: Part[]): string {
  const group = ({ options, optional }: Exclude<Part, string>) =>
    `${optional ? "[" : "( "}${options.map(written).join("|")}${optional ? "]" : ")"}`;
  return parts.map((part) => (typeof part === "string" ? part : group(part))).join(" ");
}

const token = fc.constantFrom("a", "a", "b", "b", "c", "hi", "hello", "pls", "please", "é", ...SIGNS);

function phrase(entities: string[]): fc.Arbitrary<Part[]> {
  const simple = fc.oneof({ arbitrary: token, weight: 3 }, { arbitrary: fc.constantFrom(...entities), weight: 1 });
  const choice = (part: fc.Arbitrary<Part>) =>
    fc.record({
      options: fc.array(fc.array(part, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 3 }),
      optional: fc.boolean(),
    });
  const few = fc.array(fc.oneof(simple, simple, choice(fc.oneof(simple, simple, choice(simple)))), { maxLength: 2 });
  return fc.tuple(few, simple, few).map(([before, needed, after]) => [...before, needed, ...after]);
}

test("the index and the walk find just what a plain matcher finds", () => {
  const listener = fc.record({ parts: phrase([TEXT, WORD, LIST]), whole: fc.boolean(), priority: fc.nat(1) });
  const bots = fc.tuple(
    fc.array(listener, { maxLength: 10 }),
    fc.array(phrase([WORD, TEXT]), { minLength: 1, maxLength: 3 }),
  );
  let matches = 0;
  const agrees = fc.property(
    bots,
    fc.array(fc.array(token, { maxLength: 7 }), { minLength: 8 }),
    ([listeners, list], messages) => {
      const matcher = matcherOf(
        listeners.map(({ parts, ...rest }) => ({ phrases: written(parts), continue: true, ...rest })),
        { entities: { list: list.map(written) }, prefix: "" },
      );
      for (const tokens of messages) {
        const message = said(tokens.join(" "));
        const found = matcher.match(message, CALM).map(({ listener, words }) => `${listener.id} ${words}`);
        expect(found).toEqual(reference(listeners, tokens, list));
        expect(matcher.explain(message, CALM).winners.map(({ listener, words }) => `${listener} ${words}`)).toEqual(
          found,
        );
        matches += found.length;
      }
    },
  );
  fc.assert(agrees, { seed: 3, numRuns: 300 });
  expect(matches).toBeGreaterThan(1000);
});

test("no bot and no message makes the matcher throw, and a suggested phrase hears its message", () => {
  const pieces = [
    ..."[]()|\\{}?!:*+.,'\"-@# a1é天😀\x02\u200b\u0301\n",
    " ",
    "{{",
    "}}",
    "(?:",
    "(?<x>",
    "{{e}}",
    "{{core.text}}",
  ];
  const words = ["dewey", "@me", "where's", "ain't", "thx", "45mm", "friday", ":x", ":x:e", "__proto__"];
  const text = fc.string({ unit: fc.constantFrom(...pieces, ...words), maxLength: 8 });
  const survives = fc.property(
    fc.array(text, { minLength: 4, maxLength: 4 }),
    ([a = "", b = "", c = "", what = ""]) => {
      const keys = ["phrases", "commands", "exact", "regex", "event", "schedule"];
      const bot = { entities: { e: [b] }, synonyms: { [b]: c }, contexts: { c: { days: a, hours: b, channels: c } } };
      const matcher = matcherOf(
        keys.map((key) => ({ [key]: a })),
        bot,
      );
      for (const message of [said(what), said(a)]) {
        const { winners, losers, nearMisses } = matcher.explain(message, CALM);
        for (const { start, end } of [...winners, ...losers, ...nearMisses].flatMap(({ marks }) => marks))
          expect(start <= end && end <= message.what.length).toBe(true);
      }
      matcher.samples(a, 3);
      Array.from(matcher.overlaps());
      const suggested = matcher.suggest(said(what));
      if (suggested)
        expect(matcherOf([{ phrases: suggested, notIn: [] }], bot).match(said(what), CALM)).toHaveLength(1);
    },
  );
  fc.assert(survives, { seed: 4, numRuns: 1500, examples: [[["", "\u0301", "", "1\u0301:x:e"]]] });
});

test("the index hides no message from a regular expression", () => {
  const pieces = [
    " a ",
    " b ",
    " hi ",
    " dont ",
    "a",
    " ",
    "|",
    "?",
    "*",
    "{0,2}",
    "(",
    ")",
    "(?i)",
    "[ b]",
    "\\w",
    ".",
  ];
  const source = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 5 });
  const text = fc.string({
    unit: fc.constantFrom(" a ", " b ", " HI ", " hi ", " dont ", "a", " ", "!"),
    maxLength: 6,
  });
  let matches = 0;
  const agrees = fc.property(source, fc.array(text, { minLength: 10 }), (regex, texts) => {
    const matcher = matcherOf([{ regex }], { prefix: "" });
    if (matcher.problems.length > 0) return;
    for (const what of texts.map((inner) => `x${inner}x`)) {
      const expected = RE2JS.compile(regex).test(what);
      expect(matcher.match(said(what), CALM).length > 0).toBe(expected);
      matches += Number(expected);
    }
  });
  fc.assert(agrees, { seed: 5, numRuns: 1000 });
  expect(matches).toBeGreaterThan(500);
});
