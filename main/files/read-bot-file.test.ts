import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { afterAll, expect, test } from "vitest";
import { decodeSheet } from "./decode-sheet";
import { readBotBytes, readBotFile } from "./read-bot-file";

const TEXT = "format: 1\r\nname: Café\r\nlisteners:\r\n  - id: a\r\n    phrases: it’s 5 €\r\n";
const folder = mkdtempSync(join(tmpdir(), "earshot-files-"));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["utf-8", true],
  ["utf-16le", true],
  ["utf-16be", false],
  ["windows-1252", false],
])("a file in %s", async (encoding, addBOM) => {
  const path = join(folder, `${encoding}.bot.yaml`);
  writeFileSync(path, iconv.encode(TEXT, encoding, { addBOM }));
  expect(await readBotFile(path)).toMatchObject({
    bot: { name: "Café", listeners: [{ phrases: ["it’s 5 €"] }] },
    problems: [],
    text: TEXT,
    encoding,
  });
});

test("a missing, huge or binary file is named as such", async () => {
  const huge = join(folder, "huge.bot.yaml");
  writeFileSync(huge, "");
  truncateSync(huge, 20_000_001);
  const files = await Promise.all([join(folder, "none"), folder, huge].map(readBotFile));
  expect([...files, readBotBytes(gzipSync(TEXT))].map(({ problems }) => problems[0].message)).toEqual(
    ["There is no file at", "a folder", "at most 20 MB", "not a text file"].map((words) =>
      expect.stringContaining(words),
    ),
  );
});

test("a sheet is decoded, and a workbook is told apart", () => {
  expect(decodeSheet(iconv.encode("Größe;Maß", "windows-1252")).text).toBe("Größe;Maß");
  expect(() => decodeSheet(Buffer.from("PK\x03\x04rest"))).toThrow("Save it as CSV");
  expect(() => decodeSheet(gzipSync(TEXT))).toThrow("not a text file");
});
