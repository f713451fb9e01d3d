import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Bot } from "../../core/bot/schema";
import { compileMatcher } from "../../core/matching/compile";
import type { Matcher } from "../../core/matching/matcher";
import { CALM, said } from "../../core/matching/testing";
import { createScripts } from "../../main/scripts/sandbox";
import { floorOf, type Hearer, hubotOf, riveScriptOf } from "./matching-peers";
import { entityWorkload, plainWorkload, readCorpus, type Workload } from "./matching-workload";

const folder = process.argv[2];
if (!folder || !existsSync(join(folder, "intents.json")) || !existsSync(join(folder, "ubuntu-irc"))) {
  console.log("Skipped: this needs --data FOLDER, with intents.json and ubuntu-irc/ in it.");
  process.exit(0);
}

const ROUNDS = 7;
const scripts = await createScripts();
const corpus = readCorpus(folder);

/** Milliseconds of processor time, which other programs on the machine disturb less than they do the clock. */
async function timed<T>(work: () => T | Promise<T>): Promise<[number, T]> {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return [(user + system) / 1000, result];
}

function megabytesInUse(): number {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? 0;
}

function earshotOf(matcher: Matcher, texts: readonly string[]): Hearer {
  const messages = texts.map((text) => said(text, "#general"));
  return () => {
    let heard = 0;
    for (const message of messages) if (matcher.match(message, CALM).length > 0) heard++;
    return heard;
  };
}

async function recompileTime(bot: Bot, previous: Matcher): Promise<number> {
  const times: number[] = [];
  for (let edit = 0; edit < ROUNDS; edit++) {
    const listeners = bot.listeners.map((one, index) => (index === edit ? { ...one, phrases: [`edit ${edit}`] } : one));
    times.push((await timed(() => compileMatcher({ ...bot, listeners }, { scripts, previous })))[0]);
  }
  return median(times);
}

async function entryEditTime(bot: Bot, previous: Matcher): Promise<number> {
  const times: number[] = [];
  for (const [name, entity] of Object.entries(bot.entities ?? {})) {
    for (let edit = 0; edit < ROUNDS; edit++) {
      const phrases = entity.phrases.map((entry, index) => (index === edit * 1000 ? `edit ${edit}` : entry));
      const entities = { ...bot.entities, [name]: { ...entity, phrases } };
      times.push((await timed(() => compileMatcher({ ...bot, entities }, { scripts, previous })))[0]);
    }
  }
  return median(times);
}

async function prepare(name: string, workload: Workload) {
  const before = megabytesInUse();
  const [compileTime, matcher] = await timed(() => compileMatcher(workload.bot, { scripts }));
  const memory = megabytesInUse() - before;
  if (matcher.problems.length > 0) throw new Error(`${name}: ${matcher.problems[0]?.message}`);
  const compiling = {
    "compile ms": Math.round(compileTime),
    MB: Math.round(memory),
    "after one edit ms": Math.round(await recompileTime(workload.bot, matcher)),
    ...(workload.bot.entities && { "after one entry ms": Math.round(await entryEditTime(workload.bot, matcher)) }),
  };
  const [floor, earshot] = [floorOf(workload.sentences), earshotOf(matcher, workload.texts)];
  return { name, ...workload, compiling, floor, earshot, floorTimes: [] as number[], times: [] as number[], heard: 0 };
}

// The largest comes first, so that it is compiled by cold code, as at start-up.
const large = await prepare("10,000", plainWorkload(corpus, 10_000));
const small = await prepare("100", plainWorkload(corpus, 100));
const plain = [small, await prepare("1,000", plainWorkload(corpus, 1000)), large];
const runs = [...plain, await prepare("10,000, entities", entityWorkload(corpus, 10_000))];
console.table(Object.fromEntries(runs.map(({ name, compiling }) => [name, compiling])));

// The rounds take turns, so that a busy spell slows all alike.
for (let round = 0; round < ROUNDS; round++) {
  for (const run of runs) {
    run.floorTimes.push((await timed(() => run.floor(run.texts)))[0]);
    const [time, heard] = await timed(() => run.earshot(run.texts));
    run.times.push(time);
    run.heard = heard;
  }
}

const rate = (messages: number, ms: number): number => Math.round((messages / ms) * 1000);
const ratio = (a: number[], b: number[]): number => Number((median(a) / median(b)).toFixed(2));
console.log(
  "Messages a second. Targets at 10,000: within 4x of the floor (10x with entities), and 2x of 100 listeners.",
);
console.table(
  Object.fromEntries(
    runs.map(({ name, texts, times, floorTimes, heard }) => [
      name,
      {
        floor: rate(texts.length, median(floorTimes)),
        Earshot: rate(texts.length, median(times)),
        "x floor": ratio(times, floorTimes),
        "x 100 listeners": ratio(times, small.times),
        "% heard": Number(((heard / texts.length) * 100).toFixed(1)),
      },
    ]),
  ),
);

const peers: Record<string, Record<string, number>> = {};
for (const { name, sentences, texts } of plain) {
  const few = texts.slice(0, Math.max(50, 200_000 / sentences.length));
  const row: Record<string, number> = {};
  for (const [peer, hear] of [
    ["Hubot", await hubotOf(sentences)],
    ["RiveScript", riveScriptOf(sentences)],
  ] as const) {
    await hear(few.slice(0, 10));
    const [time, heard] = await timed(() => hear(few));
    row[peer] = rate(few.length, time);
    row[`${peer} % heard`] = Math.round((heard / few.length) * 100);
  }
  peers[name] = row;
}
console.table(peers);
// Hubot's brain keeps a timer running.
process.exit(0);
