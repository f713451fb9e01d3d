import { expect, test } from "vitest";
import { readSheet } from "./read";

const ROWS = [
  ["Where is it?", "Upstairs, on the left"],
  ["Who are you?", 'The "bot"; hello'],
];

test.each([
  ["commas", 'Question,Answer\nWhere is it?,"Upstairs, on the left"\nWho are you?,"The ""bot""; hello"\n'],
  ["semicolons", 'QUESTION;ANSWER\r\nWhere is it?;Upstairs, on the left\r\nWho are you?;"The ""bot""; hello"'],
  ["a paste", 'Where is it?\tUpstairs, on the left\nWho are you?\tThe "bot"; hello\n'],
  ["a sep= line", '\uFEFFsep=^\rq^a\rWhere is it?^Upstairs, on the left\rWho are you?^The "bot"; hello'],
  [
    "a title and empty rows",
    'Questions, 2026||\n||\nFrage|Antwort|\n\nWhere is it?|Upstairs, on the left|\n||\nWho are you?|The "bot"; hello|',
  ],
  [
    "spaces around cells",
    'question , answer\n Where is it? , "Upstairs, on the left" \nWho are you?, The "bot"; hello',
  ],
  ["a code fence", '```tsv\nWhere is it?\tUpstairs, on the left\nWho are you?\tThe "bot"; hello\n```'],
  ["Q and A lines", 'Our FAQ\n\nQ: Where is it?\nA: Upstairs, on the left\n\nq: Who are\nyou?\na: The "bot"; hello\n'],
])("questions and answers with %s", (_, text) => {
  expect(readSheet(text)).toMatchObject({ purpose: "answers", roles: ["question", "answer"], rows: ROWS, notes: [] });
});

test("the preview shows the title and the header, and rows keep their numbers", () => {
  expect(readSheet('Beers\n\nName,Aliases,Price,Code\nStout,"dark\nblack",4,007\n\nIPA\n')).toMatchObject({
    title: ["Beers"],
    header: ["Name", "Aliases", "Price", "Code"],
    roles: ["entry", "synonyms", "ignore", "value"],
    rows: [
      ["Stout", "dark\nblack", "4", "007"],
      ["IPA", "", "", ""],
    ],
    rowNumbers: [4, 6],
  });
});

test.each([
  ["Berlin\nParis, France\nRome, Italy\n1,000 Islands", ["entry"], 4],
  ['"Heroes" by Bowie\n"Paris, Texas"\n12" single', ["entry"], 3],
  ["name\nStout\nIPA", ["entry"], 2],
  ["Stout\nName\nIPA", ["entry"], 3],
  ["Stout\nIPA,pale,india pale\nLager,pils", ["entry", "synonyms", "synonyms"], 3],
  ["Stout;4,50\nIPA;5,00", ["entry", "value"], 2],
  ["Beer,Price\nStout,4\nIPA,5", ["entry", "ignore"], 2],
  ["value,synonyms\nstout,dark", ["value", "synonyms"], 1],
  ["1,Where?,Here\n2,When?,Now", ["ignore", "question", "answer"], 2],
  ["Answer,Topic,Question 1,Question 2\na,b,c,d", ["answer", "group", "question", "question"], 1],
  ["", [], 0],
])("the columns of %j", (text, roles, count) => {
  const sheet = readSheet(text);
  expect([sheet.roles, sheet.rows.length]).toEqual([roles, count]);
});

test("the person's word overrules each guess", () => {
  expect(readSheet("hours,9 to 5", { purpose: "answers" }).roles).toEqual(["question", "answer"]);
  expect(readSheet("Paris, France", { separator: "" }).rows).toEqual([["Paris, France"]]);
  expect(readSheet("name\nplace", { header: false }).rows).toHaveLength(2);
  expect(readSheet("Beers\nStout", { header: true }).rows).toEqual([["Stout"]]);
});

test("a quote that is never closed does not swallow the rows below", () => {
  const { rows, notes } = readSheet('q,a\nOne?,"open\nTwo?,"b, c"\n');
  expect(rows).toEqual([
    ["One?", '"open'],
    ["Two?", "b, c"],
  ]);
  expect(notes).toEqual([expect.stringContaining("line 2")]);
});

test("a row of totals is pointed out", () => {
  expect(readSheet("name,value\nStout,1\nTotal,1").notes).toEqual([expect.stringContaining("total")]);
});

test("too many rows are refused", () => {
  expect(() => readSheet("a\n".repeat(200_100))).toThrow("at most 200,000 rows");
});
