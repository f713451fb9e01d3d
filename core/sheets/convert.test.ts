import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { captured, heardBy, matcherOf } from "../matching/testing";
import { liquid } from "../templates/parse";
import { entriesOf, listenersOf } from "./convert";
import { readSheet } from "./read";

const sheetOf = (rows: string[][]) => readSheet(Papa.unparse(rows, { quotes: true }));
const asking = (question: string, answer = "Yes") =>
  listenersOf(
    sheetOf([
      ["question", "answer"],
      [question, answer],
    ]),
  ).listeners;
const finding = (text: string) =>
  matcherOf([{ phrases: "{{it:thing}}", notIn: [] }], {
    entities: {
      thing: entriesOf(
        sheetOf([
          ["name", "notes"],
          [text, ""],
        ]),
      ).entries,
    },
  });

test.each([
  ["Where's the office?", "where is the office", "where is the kitchen"],
  ["C++ (advanced)", "about c++ (advanced) please", "c advanced"],
  ["Hi, who's got the key?!", "hi who has got the key", "hi who got"],
  ["Is [this|that] {{ok}}?", "is [this|that] {{ok}}", "is this"],
  ["¿Dónde está?", "dónde está", "dónde"],
  ["C:\\temp", "c:\\temp", "temp"],
  ["???", "???", "what"],
  ["Is 3M's shop open?", "is 3m's shop open", "is 3m shop open"],
  ["ask @me.where's it", "ask @me.where is it", "ask dewey where is it"],
])("the question %j", (question, heard, missed) => {
  const matcher = matcherOf(asking(question).map((listener) => ({ ...listener, examples: undefined })));
  expect(matcher.problems).toEqual([]);
  expect([question, heard, missed].map((text) => heardBy(matcher, text).length)).toEqual([1, 1, 0]);
});

test("any cell compiles, is heard, and keeps its spelling as a value", () => {
  const piece = fc.constantFrom(
    " ",
    " ",
    "where's",
    "I'd",
    "ain't",
    "he’s",
    "{{",
    "}}",
    "(?:",
    "@me",
    ":)",
    "42",
    "é",
    "🍺",
    "質問",
    "St.",
    "word",
    ..."\\[]()|?!.,;:\"'#+*-",
  );
  const property = fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
    const text = `x ${pieces.join("")}`.replace(/ +/g, " ").trim();
    const matcher = matcherOf(asking(text).map((listener) => ({ ...listener, examples: undefined })));
    expect([...matcher.problems, ...finding(text).problems]).toEqual([]);
    expect(heardBy(matcher, text)).toHaveLength(1);
    expect(captured(finding(text), text)).toEqual({ it: text });
  });
  fc.assert(property, { seed: 9, numRuns: 500 });
});

test.each(["Use {{ name }}", "{% if x %}", "{{{%}}}", "{% raw %}{{ a }}{% endraw %}", "two\nlines"])(
  "the answer %j is said as it is",
  (answer) => {
    expect(liquid().parseAndRenderSync(asking("how", answer)[0].do[0].reply, { name: "no" })).toBe(answer);
  },
);

test("questions with one answer make one listener, and rows that are left out say why", () => {
  const sheet = readSheet(
    'question,answer,topic\n"Open?\nWhen?",At 9,Hours\nWhat time?,At 9,Hours\nWhy?,\n,Because\nopen,Never\n',
  );
  expect(listenersOf(sheet, ["open"])).toEqual({
    listeners: [
      {
        id: "open-2",
        group: "Hours",
        phrases: ["Open", "When", "What time"],
        examples: ["Open?", "When?", "What time?"],
        do: [{ reply: "At 9" }],
      },
    ],
    skipped: [
      { row: 4, reason: "It has no answer." },
      { row: 5, reason: "It has no question." },
      { row: 6, reason: "“open” already has an answer, in row 2." },
    ],
  });
});

test("entries are as short as they can be, and corrected roles are followed", () => {
  const sheet = readSheet(
    "name\tsynonyms\tvalue\nStout\nIPA\tpale, 1,000 hops\nBond\t\t007\nSeven\t\t7\nVII\t\t7\nstout\nAle\tPale\n",
  );
  expect(entriesOf(sheet)).toEqual({
    entries: [
      "Stout",
      { say: ["IPA", "pale", "1,000 hops"] },
      { say: ["Bond"], value: "007" },
      { say: ["Seven", "VII"], value: 7 },
      "Ale",
    ],
    skipped: [
      { row: 7, reason: "It repeats row 2." },
      { row: 8, reason: "“Pale” already means something else, in row 3." },
    ],
  });
  expect(entriesOf({ ...sheet, roles: ["ignore", "ignore", "entry"] }).entries).toEqual(["007", "7"]);
});
