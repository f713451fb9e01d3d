import { expect, test } from "vitest";
import { formatRuns } from "./irc-format";

test("styles switch on and off, and runs know where they start", () => {
  expect(formatRuns("a\x02b\x1dc\x02d\x0fe")).toEqual([
    { text: "a", start: 0 },
    { text: "b", start: 2, bold: true },
    { text: "c", start: 4, bold: true, italic: true },
    { text: "d", start: 6, italic: true },
    { text: "e", start: 8 },
  ]);
});

test("colours take two digits at most, and a comma only before a number", () => {
  expect(formatRuns("\x034,01123\x0398,x\x03y\x04ABCDEFz\x0399w")).toEqual([
    { text: "123", start: 5, color: "#ff0000", background: "#000000" },
    { text: ",x", start: 11, color: "#ffffff", background: "#000000" },
    { text: "y", start: 14 },
    { text: "z", start: 22, color: "#abcdef" },
    { text: "w", start: 26 },
  ]);
});

test.each([
  ["see https://example.org/a?b=1.", ["https://example.org/a?b=1"]],
  ["(http://example.org/Tea_(drink)), <HTTP://example.org>", ["http://example.org/Tea_(drink)", "HTTP://example.org"]],
  ["https://example.org/\u202egpj.exe", ["https://example.org/"]],
  ["javascript:alert(1) file:///etc/passwd ftp://example.org xhttp://example.org http://", []],
])("the links in %j", (text, links) => {
  const runs = formatRuns(text);
  expect(runs.flatMap(({ link }) => link ?? [])).toEqual(links);
  expect(runs.map((run) => run.text).join("")).toBe(text);
});
