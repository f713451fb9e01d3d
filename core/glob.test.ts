import { expect, test } from "vitest";
import { matchesGlob } from "./glob";

test.each([
  ["*@example.org", "Ann@Example.org", true],
  ["*@example.org", "ann@example.org.evil.test", false],
  ["*@example.org", "ann@exampleXorg", false],
  ["a?n", "ann", true],
  ["a?n", "an", false],
  ["?", "😀", true],
  ["*", "", true],
  ["", "x", false],
  ["[bot]*", "[Bot]_", true],
  ["*!*@host", "nick!*user@host", true],
  [`${"*a".repeat(50)}b`, "a".repeat(5000), false],
])("%.30s on %.30s", (pattern, text, fits) => {
  expect(matchesGlob(pattern, text)).toBe(fits);
});
