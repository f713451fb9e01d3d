import { spawnSync } from "node:child_process";
import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeBot } from "../../core/bot/write";
import { stimulusOf } from "../../core/engine/cue";
import { compileProgram } from "../../core/engine/program";
import type { Stimulus } from "../../core/message";
import { createScripts } from "../../main/scripts/sandbox";
import { CLI } from "../cli/earshot";
import { createTemporaryFolder } from "../support/temporary-folder";
import { entityWorkload, plainWorkload, readCorpus, type Workload } from "./matching-workload";

const LISTENERS = 10_000;
const ROUNDS = 4;
/** Loaded into the command, to report the processor time that it used. */
const METER =
  'process.on("exit", () => { const { user, system } = process.cpuUsage(); console.error(user + system); });';

const data = process.argv[2];
if (!data) {
  console.log("This benchmark needs the public data: npm run bench -- hear --data FOLDER");
  process.exit(0);
}
if (spawnSync(process.execPath, [CLI, "--version"]).status !== 0) {
  console.log("This benchmark runs the built command line: npm run build");
  process.exit(0);
}

const folder = createTemporaryFolder("hear");
const scripts = await createScripts();

function write(name: string, text: string): string {
  writeFileSync(join(folder.path, name), text);
  return join(folder.path, name);
}

/** Processor seconds of the whole command, and how many of its answers have a match. */
function hear(bot: string, lines: string[]): { seconds: number; matched: number } {
  const input = openSync(write("input.jsonl", lines.join("")), "r");
  const args = ["--require", write("meter.cjs", METER), CLI, "hear", bot, "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    stdio: [input],
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  closeSync(input);
  const answers = stdout.split("\n").slice(0, -1);
  if (status !== 0 || answers.length !== lines.length) throw new Error(`earshot hear failed: ${stderr}`);
  return {
    seconds: Number(stderr) / 1e6,
    matched: answers.filter((line) => JSON.parse(line).matches.length > 0).length,
  };
}

function secondsOf(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

function measure({ bot, texts }: Workload): Record<string, number> {
  const cues = Array.from({ length: ROUNDS }, () =>
    texts.map((text) => ({ text, who: "ann", where: "#general" })),
  ).flat();
  const lines = cues.map((cue) => `${JSON.stringify(cue)}\n`);
  const messages = cues.map((cue) => stimulusOf(bot, cue, Date.now()) as Stimulus);
  const { matcher } = compileProgram(bot, { scripts });
  const situation = { entered: () => false, hold: () => undefined };
  let matched = 0;
  const matching = secondsOf(() => {
    for (const message of messages) if (matcher.match(message, situation).length > 0) matched++;
  });

  const path = write("bench.bot.yaml", writeBot(bot));
  const [idle, busy] = [hear(path, []), hear(path, lines)];
  if (busy.matched !== matched) throw new Error(`The matcher matched ${matched} lines, and hear ${busy.matched}.`);
  return {
    "start, ms": Math.round(idle.seconds * 1000),
    "hear --json, lines/s": Math.round(lines.length / (busy.seconds - idle.seconds)),
    "matcher alone, lines/s": Math.round(lines.length / matching),
  };
}

const corpus = readCorpus(data);
console.log(`${LISTENERS.toLocaleString("en")} listeners, by processor time`);
console.table({
  "plain phrases": measure(plainWorkload(corpus, LISTENERS)),
  "with entities": measure(entityWorkload(corpus, LISTENERS)),
});
folder.remove();
