import fc from "fast-check";
import { expect, test } from "vitest";
import { NOW } from "../matching/testing";
import { BUILTINS } from "./builtins";
import { first } from "./core/testing";

const MONDAY = { now: NOW, timezone: "America/Chicago", dateOrder: "mdy" };
const TOKEN = /[\p{L}\p{M}\p{N}]+|\S/gu;

test.each(BUILTINS)("$name reads its examples whole, on any day", (builtin) => {
  for (let day = 0; day < 1500; day += 101) {
    for (const example of builtin.examples) {
      const [reading] = builtin.read(example, 0, { ...MONDAY, now: MONDAY.now + day * 86_400_000 });
      expect(reading?.end, example).toBe(example.length);
    }
  }
});

test("keeps to the contract on any text", () => {
  const parts = BUILTINS.flatMap(({ examples }) => examples.flatMap((example) => example.split(" ")));
  const part = fc.oneof(
    fc.constantFrom(...parts, " ", " ", "-", ".", "’", "٣"),
    fc.string({ unit: "grapheme", maxLength: 2 }),
  );
  const texts = fc.tuple(fc.array(part, { maxLength: 8 }), fc.constantFrom("", " ")).map(([all, gap]) => all.join(gap));
  const holds = (text) => {
    for (const { 0: token, index } of text.matchAll(TOKEN)) {
      for (const builtin of BUILTINS) {
        const ends = builtin.read(text, index, MONDAY).map(({ end }) => end);
        if (ends.length === 0) continue;
        expect(builtin.mayStart(token.toLowerCase()), builtin.name).toBe(true);
        expect(ends).toEqual(
          [...new Set(ends)].filter((end) => end > index && end <= text.length).sort((a, b) => b - a),
        );
      }
    }
  };
  fc.assert(fc.property(texts, holds), { seed: 3, numRuns: 1000 });
});

test("reads far into a long message, and no piece of an endless one", () => {
  expect(first("core.date", `${"word ".repeat(500)}next friday ${"word ".repeat(500)}`)).toBe("2026-05-01");
  expect(first("core.number", `1${",000".repeat(500)}`)).toBeUndefined();
  expect(first("core.url", `https://example.org/${"a".repeat(5000)}`)).toBeUndefined();
});
