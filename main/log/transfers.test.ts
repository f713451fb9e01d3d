import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testFolder } from "./test-log";
import { createUploads } from "./uploads";
import { writeExport } from "./write-export";

const piece = (job: string, at: number, text: string) => ({ job, name: "a.log", size: 6, at, base64: btoa(text) });

test("a file arrives in pieces, and is refused with one missing or when too large", () => {
  const uploads = createUploads();
  uploads.add(piece("whole", 0, "abcd"));
  uploads.add(piece("short", 0, "ab"));
  uploads.add(piece("whole", 4, "ef"));
  expect(() => uploads.add(piece("short", 4, "ef"))).toThrow("did not arrive whole");
  expect(() => uploads.take("short")).toThrow("did not arrive whole");
  expect(String(uploads.take("whole"))).toBe("abcdef");
  expect(() => uploads.add({ ...piece("huge", 0, ""), size: 3e8 })).toThrow("a.log is over the limit");
});

test("a cancelled export leaves the file that was there, and a failed one says why", async () => {
  const folder = testFolder();
  const path = join(folder, "log.txt");
  const controller = new AbortController();
  async function* pieces() {
    yield "one\n";
    controller.abort(new Error("Cancelled."));
    yield "two\n";
  }
  writeFileSync(path, "earlier");
  await expect(writeExport(path, pieces(), controller.signal)).rejects.toThrow("Cancelled.");
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["log.txt"], "earlier"]);
  const { signal } = new AbortController();
  await expect(writeExport(join(folder, "no/log.txt"), pieces(), signal)).rejects.toThrow("no such file or folder");
  await writeExport(path, pieces(), signal);
  expect(readFileSync(path, "utf8")).toBe("one\ntwo\n");
});
