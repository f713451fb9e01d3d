import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

// npm run bench -- [NAME…] [--data FOLDER]. Each benchmark gets a process, and so a heap, of its own.
const { values, positionals } = parseArgs({ options: { data: { type: "string" } }, allowPositionals: true });
const folder = fileURLToPath(new URL(".", import.meta.url));
const known = readdirSync(folder).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no benchmark called ${unknown}. There are: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);
for (const name of positionals.length > 0 ? positionals : known) {
  console.log(`\n## ${name}`);
  const args = ["--expose-gc", "--import", "tsx", `${folder}${name}.bench.ts`, ...(values.data ? [values.data] : [])];
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
