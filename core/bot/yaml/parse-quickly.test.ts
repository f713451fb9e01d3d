import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitraryBot } from "../samples/arbitrary";
import { writeBot } from "../write";
import { parseFully } from "./parse-fully";
import { parseQuickly } from "./parse-quickly";

const SAMPLE = `${readFileSync(new URL("../samples/format-1.bot.yaml", import.meta.url), "utf8")}
more:
- &first
  script: |
    one # not a comment

      two
  folded: >-
    a
    b
  list: [
    a, # beside
    "b\\n",
  ]
  nothing: # here
  long: goes
    on
- - *first
  - 'it''s'
-
`;

function expectSameTree(text: string) {
  const quick = parseQuickly(text);
  if (!quick) return false;
  const full = parseFully(text);
  expect({ text, root: quick.root }).toEqual({ text, root: full.root });
  return true;
}

test("it reads the everyday forms, and hands on the others, to the library's very offsets", () => {
  expect(parseFully(SAMPLE).fault).toBeUndefined();
  expect(expectSameTree(SAMPLE)).toBe(true);
});

test("it agrees with the library on all that Earshot writes", () => {
  const property = fc.property(arbitraryBot(), fc.constantFrom("yaml", "json"), (bot, format) =>
    expectSameTree(writeBot(bot, { format })),
  );
  fc.assert(property, { seed: 3, numRuns: 60, endOnFailure: true });
});

test.each(["&b:", "!!map"])("it lifts no key out from under a stray %s", (stray) => {
  const text = `a: 1\n${stray}\n  c: 2\n`;
  expect(parseFully(text).fault).toBeDefined();
  expect(parseQuickly(text)?.root).toBeUndefined();
});

test("it agrees with the library on damaged files", () => {
  const insert = fc.constantFrom("", " ", "  ", "\n", "\n  ", "\t", ": ", " #", "- ", ..."#:-,[]{}\"'|>&*!?\\");
  const edit = fc.tuple(fc.noBias(fc.nat(SAMPLE.length)), fc.nat(3), insert);
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const damaged = edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), SAMPLE);
    // The library lets an empty or bracketed key pass in some places and not in others. No bot has one.
    fc.pre(!/^\s*:|[\]}]:/m.test(damaged));
    expectSameTree(damaged);
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
