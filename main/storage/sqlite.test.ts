import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const SCRIPT = `
const { openSqlite } = await import(${JSON.stringify(new URL("sqlite.ts", import.meta.url))});
const collect = async () => {
  gc();
  await new Promise(setImmediate);
  await new Promise(setImmediate);
};
const all = Array.from({ length: 300 }, () => openSqlite(":memory:"));
await collect();
for (const db of all) db.close();
await collect();
console.log("whole");`;

test("closing a database touches no freed memory", async () => {
  // With this, glibc hands freed memory back to the system at once, as Windows may, and reading it is a crash.
  const env = { ...process.env, GLIBC_TUNABLES: "glibc.malloc.mmap_threshold=800:glibc.malloc.tcache_count=0" };
  const args = ["--expose-gc", "--import", "tsx", "--input-type=module", "--eval", SCRIPT];
  expect((await promisify(execFile)(process.execPath, args, { env })).stdout).toBe("whole\n");
});
