import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Bot } from "../../core/bot/schema";
import type { Classifier, ExampleSet, Strictness } from "../../core/examples/classifier";
import { classifierOf } from "../../core/examples/model";
import { train } from "../../core/examples/train";
import { examplesKey, learnExamples } from "../../main/examples/learn";
import { chatFiles, chatLines } from "./log-chat";

type Labelled = [text: string, intent: string];

const STRICTNESSES: readonly Strictness[] = ["relaxed", "normal", "strict"];
const FOLDS = 5;
const SMALL_BOTS = 30;

const folder = process.argv[2];
if (!folder || !existsSync(join(folder, "intents.json"))) {
  console.log("Skipped: this needs --data, a folder with intents.json and ubuntu-irc/.");
  process.exit(0);
}

const data: Record<"train" | "val" | "oos_train" | "oos_val", Labelled[]> = JSON.parse(
  readFileSync(join(folder, "intents.json"), "utf8"),
);
const intents: ExampleSet[] = [...new Set(data.train.map(([, intent]) => intent))].map((listener) => ({
  listener,
  examples: data.train.filter(([, intent]) => intent === listener).map(([text]) => text),
}));
const chat = chatLines(chatFiles(folder));

let seed = 1;
function sample<T>(items: readonly T[], count: number): T[] {
  const places = new Set<number>();
  while (places.size < count) {
    seed = (seed * 48_271) % 2_147_483_647;
    places.add(seed % items.length);
  }
  return [...places].map((place) => items[place] as T);
}

/** A bot, what it should answer, and groups of texts that it should refuse. */
interface Trial {
  classifier: Classifier;
  inScope: Labelled[];
  refuse: Record<string, string[]>;
}

function report(title: string, trials: Trial[], strictnesses = STRICTNESSES): void {
  const share = (results: boolean[]): string =>
    `${((100 * results.filter(Boolean).length) / results.length).toFixed(1)}%`;
  for (const strictness of strictnesses) {
    const answer = ({ classifier }: Trial, text: string): string | undefined =>
      classifier.guess(text, strictness, () => true).find(({ sure }) => sure)?.listener;
    const right = trials.flatMap((trial) => trial.inScope.map(([text, intent]) => answer(trial, text) === intent));
    const refusals = Object.keys(trials[0]?.refuse ?? {}).map((group) => {
      const refused = trials.flatMap((trial) => trial.refuse[group]?.map((text) => !answer(trial, text)) ?? []);
      return `${share(refused)} of ${group}`;
    });
    console.log(`${title}, ${strictness}: ${share(right)} right; refused ${refusals.join(", ")}`);
  }
}

function textsOf(labelled: Labelled[]): string[] {
  return labelled.map(([text]) => text);
}

function fewOf(sets: ExampleSet[], count: number): ExampleSet[] {
  return sets.map(({ listener, examples }) => ({ listener, examples: sample(examples, count) }));
}

async function timed<T>(title: string, work: () => T | Promise<T>): Promise<T> {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(usage);
  console.log(
    `${title}: ${Math.round(performance.now() - start)} ms (${Math.round((user + system) / 1000)} ms of CPU)`,
  );
  return result;
}

/** Settings are chosen by these figures. Neighbours in the file are often near copies, so a fold is a run of them. */
function crossValidate(): void {
  const trials = Array.from({ length: FOLDS }, (_, fold): Trial => {
    const part = (held: boolean): ExampleSet[] =>
      intents.map(({ listener, examples }) => ({
        listener,
        examples: examples.filter((_, place) => (Math.floor((place * FOLDS) / examples.length) === fold) === held),
      }));
    return {
      classifier: classifierOf(train(part(false))),
      inScope: part(true).flatMap(({ listener, examples }) => examples.map((text): Labelled => [text, listener])),
      refuse: { "out of scope": textsOf(data.oos_train) },
    };
  });
  report("Cross-validation on the training part", trials);
}

async function validate(): Promise<void> {
  const listeners = intents.map(({ listener, examples }) => ({ id: listener, examples: [...examples] }));
  const bot: Bot = { format: 1, name: "Intents", listeners };
  const cacheFolder = mkdtempSync(join(tmpdir(), "earshot-bench-"));
  await timed("Learning 150 × 100 in a worker", () => learnExamples(bot, { cacheFolder }));
  const classifier = await timed("From the cache", () => learnExamples(bot, { cacheFolder }));
  const key = await timed("The key", () => examplesKey(bot));
  console.log(`Model: ${(statSync(join(cacheFolder, `${key}.model`)).size / 1e6).toFixed(1)} MB`);
  rmSync(cacheFolder, { recursive: true });
  if (!classifier) throw new Error("Nothing was learnt.");

  const lines = sample(chat, 2000);
  const tests = { inScope: data.val, refuse: { "out of scope": textsOf(data.oos_val), chat: lines } };
  report("Validation, 150 × 100", [{ classifier, ...tests }]);
  report("Validation, 150 × 10", [{ classifier: classifierOf(train(fewOf(intents, 10))), ...tests }]);
  await timed("2,000 guesses", () => lines.map((line) => classifier.guess(line, "normal", () => true)));
}

function smallBots(listeners: number, examples: number): void {
  const trials = Array.from({ length: SMALL_BOTS }, (): Trial => {
    const sets = fewOf(sample(intents, listeners), examples);
    const isOwn = ([, intent]: Labelled): boolean => sets.some(({ listener }) => listener === intent);
    const others = data.val.filter((labelled) => !isOwn(labelled));
    return {
      classifier: classifierOf(train(sets)),
      inScope: data.val.filter(isOwn),
      refuse: { "other intents": textsOf(sample(others, 200)), chat: sample(chat, 200) },
    };
  });
  report(`${SMALL_BOTS} bots of ${listeners} × ${examples}`, trials, ["normal"]);
}

console.log("Bots are given as listeners × examples for each.");
crossValidate();
await validate();
for (const listeners of [1, 2, 10]) for (const examples of [3, 5, 10]) smallBots(listeners, examples);
