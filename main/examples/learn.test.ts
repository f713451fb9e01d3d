import { mkdtemp, readdir, readFile, rm, stat, utimes, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { examplesKey, learnExamples } from "./learn";

const wifi = { id: "wifi", examples: ["what is the wifi password", "how do I get on the wifi", "wireless key please"] };
const botOf = (...listeners) => ({ format: 1, name: "Dewey", listeners });
const bot = botOf(wifi, { id: "greet", phrases: ["hi"] });
const ask = (classifier) => classifier.guess("password for the wifi?", "normal", () => true)[0];

let cacheFolder: string;
const modelPath = () => join(cacheFolder, `${examplesKey(bot)}.model`);
beforeEach(async () => {
  cacheFolder = await mkdtemp(join(tmpdir(), "earshot-examples-"));
});
afterEach(() => rm(cacheFolder, { recursive: true }));

test("a bot without examples has nothing to learn", async () => {
  expect(await learnExamples(botOf({ id: "a", examples: [" "] }, { id: "b" }), { cacheFolder })).toBeUndefined();
  expect(await readdir(cacheFolder)).toEqual([]);
});

test("learns once, then answers the same from the cache", async () => {
  const learnt = ask(await learnExamples(bot, { cacheFolder }));
  expect(learnt).toMatchObject({ listener: "wifi", sure: true });
  const written = await stat(modelPath());
  expect(ask(await learnExamples(bot, { cacheFolder }))).toEqual(learnt);
  expect((await stat(modelPath())).ino).toBe(written.ino);
});

test("a damaged model is learnt again", async () => {
  await learnExamples(bot, { cacheFolder });
  const whole = await readFile(modelPath());
  await writeFile(modelPath(), Buffer.from(whole).fill(0, whole.length - 500, whole.length - 100));
  expect(ask(await learnExamples(bot, { cacheFolder })).sure).toBe(true);
  expect((await readFile(modelPath())).equals(whole)).toBe(true);
});

test("a cache that cannot be written does no harm", async () => {
  await writeFile(join(cacheFolder, "file"), "");
  expect(ask(await learnExamples(bot, { cacheFolder: join(cacheFolder, "file", "models") })).sure).toBe(true);
});

test("the oldest models make room, and other files stay", async () => {
  const old = Array.from({ length: 40 }, (_, age) => `${String(age).padStart(64, "0")}.model`);
  for (const [age, name] of [...old, "notes.txt"].entries()) {
    await writeFile(join(cacheFolder, name), "");
    await utimes(join(cacheFolder, name), 1000 - age, 1000 - age);
  }
  await learnExamples(bot, { cacheFolder });
  const expected = [...old.slice(0, 31), `${examplesKey(bot)}.model`, "notes.txt"];
  expect((await readdir(cacheFolder)).sort()).toEqual(expected.sort());
});

test("learning can be called off", async () => {
  const controller = new AbortController();
  const learning = learnExamples(bot, { signal: controller.signal });
  controller.abort(new Error("Edited again."));
  await expect(learning).rejects.toThrow("Edited again.");
});

test("the key follows the examples and their listeners, and nothing else", () => {
  expect(examplesKey({ ...botOf({ ...wifi, priority: 2, enabled: false }), strictness: "strict" })).toBe(
    examplesKey(bot),
  );
  expect(examplesKey(botOf({ ...wifi, id: "wlan" }))).not.toBe(examplesKey(bot));
  expect(examplesKey(botOf({ ...wifi, examples: wifi.examples.slice(1) }))).not.toBe(examplesKey(bot));
});
