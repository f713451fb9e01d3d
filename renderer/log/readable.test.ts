import { expect, test } from "vitest";
import { formatRuns } from "../../core/log/irc-format";
import { BEHIND, contrastOf, readableOn } from "./readable";

const colors = Array.from({ length: 99 }, (_, code) => formatRuns(`\x03${code}x`).at(-1)?.color as string);

test("every IRC colour can be read in both themes and against every other", () => {
  expect(contrastOf("#000000", "#ffffff")).toBeCloseTo(21);
  const pairs = [...Object.values(BEHIND), ...colors].flatMap((other) =>
    colors.map((color) => [other, color] as const),
  );
  expect(pairs.filter(([other, color]) => !(contrastOf(other, readableOn(other, color)) >= 4.5))).toEqual([]);
});

test("a colour that can be read is left alone", () => {
  expect(readableOn(BEHIND.light, "#00007f")).toBe("#00007f");
  expect(readableOn(BEHIND.dark, "#ffff00")).toBe("#ffff00");
});
