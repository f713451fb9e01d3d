import { expect, test } from "vitest";
import { kindByText } from "./file-kind";

test.each([
  ["format: 1\nname: A\nlisteners: []\n", "bot"],
  ["[12:18] <ann> hello\n[12:19] <bob> hi, ann\n", "log"],
  ["2026-04-20 12:18:00\tann\thello\n2026-04-20 12:18:09\tbob\thi\n", "log"],
  ["Question,Answer\nWhen is lunch?,At 12:30\n", "sheet"],
  ["Q: When is lunch?\nA: At noon.\n", "sheet"],
  ["Pilsner\nStout\n", "sheet"],
  ["09:00 opening\n12:30 lunch\n", "sheet"],
])("%j is a %s", (text, kind) => {
  expect(kindByText(text)).toBe(kind);
});
