import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { LONGEST_LINE, readLines } from "./lines";

async function linesOf(bytes: Buffer, size: number) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
    bytes.subarray(n * size, (n + 1) * size),
  );
  const lines = [];
  for await (const some of readLines(Readable.from(chunks))) lines.push(...some);
  return lines;
}

const TEXT = "café\r\n\nsay a\rb\nlast";

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}\n`)],
  ["UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16, big end first", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(TEXT, "latin1")],
])("reads %s, wherever the stream is cut", async (_, bytes) => {
  for (const size of [2, 3, 4, 5, 100]) expect(await linesOf(bytes, size)).toEqual(["café", "", "say a\rb", "last"]);
});

test("gives up a line that is too long, and no other", async () => {
  const longest = "x".repeat(LONGEST_LINE);
  const lines = await linesOf(Buffer.from(`${longest}\n${longest}x\nnext\n`), 65_536);
  expect(lines.map((line) => line?.length)).toEqual([LONGEST_LINE, undefined, 4]);
});
