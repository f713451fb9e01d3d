import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { writeFolder } from "./write-folder";

let folder = "";
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "earshot-export-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

const read = (name: string) => readFileSync(join(folder, name), "utf8");
const version = (n: number) => [
  { name: "bot.yaml", contents: `bot ${n}` },
  { name: "Dockerfile", contents: `image ${n}`, adaptable: true },
  { name: `runner/part-${n}.cjs`, contents: "code" },
];

test("replaces what it wrote before, and clears the old runner away", () => {
  writeFolder(folder, version(1));
  writeFileSync(join(folder, "runner/mine.cjs"), "mine");
  expect(writeFolder(folder, version(2))).toEqual([]);
  expect([read("bot.yaml"), read("Dockerfile")]).toEqual(["bot 2", "image 2"]);
  expect(readdirSync(join(folder, "runner"))).toEqual(["mine.cjs", "part-2.cjs"]);
});

test("writes nothing where somebody's own file or link is in the way", () => {
  writeFileSync(join(folder, "Dockerfile"), "mine");
  symlinkSync("nowhere", join(folder, "bot.yaml"));
  expect(() => writeFolder(folder, version(1))).toThrow("would overwrite bot.yaml, Dockerfile");
  expect(readdirSync(folder)).toEqual(["Dockerfile", "bot.yaml"]);
  expect(() => writeFolder(join(folder, "Dockerfile"), version(1))).toThrow("is a file");
  expect(read("Dockerfile")).toBe("mine");
});

test("leaves an adapted file as it is, and refuses to lose an edit of the bot", () => {
  writeFolder(folder, version(1));
  writeFileSync(join(folder, "Dockerfile"), "adapted");
  for (const n of [2, 3]) expect(writeFolder(folder, version(n))).toEqual(["Dockerfile"]);
  writeFileSync(join(folder, "bot.yaml"), "edited");
  expect(() => writeFolder(folder, version(4))).toThrow("would overwrite bot.yaml in");
  expect([read("bot.yaml"), read("Dockerfile")]).toEqual(["edited", "adapted"]);
});

test("does not take for its own a file that merely was the same", () => {
  writeFileSync(join(folder, "bot.yaml"), "bot 1");
  writeFolder(folder, version(1));
  expect(() => writeFolder(folder, version(2))).toThrow("would overwrite bot.yaml");
});
