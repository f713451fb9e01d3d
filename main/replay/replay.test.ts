import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { messageOf, openTestLog, START, testFolder } from "../log/test-log";
import { createCatcher } from "./catcher";
import { runReplay } from "./run-replay";

const botOf = (...listeners) => ({ format: 1, name: "Dewey", listeners });
const tea = { id: "tea", phrases: ["tea"], in: ["any"], do: [{ reply: "Brewing, {{ who }}" }] };
const whats = ({ rows }) => rows.map(({ stimulus }) => stimulus.what);

test("an open log is replayed without what was ignored, and is not changed", async () => {
  const { log, hear } = openTestLog();
  hear("old tea");
  const entry = hear("tea?");
  log.recorder.heard(messageOf("tea tea tea", START), "flooding");
  hear("coffee?");
  const before = log.page({});
  const result = await runReplay({
    bot: botOf(tea),
    against: botOf(),
    source: { kind: "log", path: log.path, latest: 3 },
  });
  expect(result).toMatchObject({
    messages: 2,
    rows: [{ entry, after: { deeds: [{ speech: { text: "Brewing, ann" } }] } }],
  });
  expect(log.page({})).toEqual(before);
});

test("a listener that is unchanged still follows each version's entities", async () => {
  const { log, hear } = openTestLog();
  for (const text of ["green tea", "black tea", "mint tea"]) hear(text);
  log.flush();
  const version = (...phrases) => ({
    ...botOf({ ...tea, phrases: ["{{kind}} tea"] }),
    entities: { kind: { phrases } },
  });
  const source = { kind: "log", path: log.path };
  const { rows } = await runReplay({ bot: version("green", "mint"), against: version("green", "black"), source });
  expect(rows.map(({ change, stimulus }) => `${change} ${stimulus.what}`)).toEqual(["lost black tea", "new mint tea"]);
});

test("files and databases are merged in time order, and odd lines are counted", async () => {
  const { log, hear } = openTestLog();
  hear("tea today");
  log.close();
  const [late, early] = ["2009-01-02.log", "2009-01-01.log"].map((name) => join(testFolder(), name));
  writeFileSync(late, "[10:00] <bob> more tea\nnonsense");
  writeFileSync(early, "[10:00] <ann> first tea\n[10:01] <dewey> tea is served\n[10:02] -cy- tea notice");
  const result = await runReplay({ bot: botOf(tea), source: { kind: "files", paths: [log.path, late, early] } });
  expect(whats(result)).toEqual(["first tea", "more tea", "tea today"]);
  expect(result.files).toMatchObject([{ path: late, format: "plain", skipped: 1 }, { skipped: 0 }]);
});

test("a replay can be cancelled", async () => {
  const path = join(testFolder(), "2009-01-01.log");
  // The tea would take a quarter of an hour, so the replay cannot end before it is told to.
  writeFileSync(path, "[10:00] <ann> coffee\n".repeat(500) + "[10:01] <ann> tea\n".repeat(10_000));
  const bot = botOf({ ...tea, do: [{ script: "for (;;) {}" }] });
  const cancel = new AbortController();
  const controls = { signal: cancel.signal, onProgress: () => cancel.abort(new Error("Enough")) };
  await expect(runReplay({ bot, source: { kind: "files", paths: [path] } }, controls)).rejects.toThrow("Enough");
});

test("catches follow the typing and the log", async () => {
  const { log, hear } = openTestLog();
  for (const text of ["green tea", "dewey: green tea", "black tea", "black tea", "teapot"]) hear(text);
  hear("my tea", { who: "bob" });
  log.flush();
  const catcher = createCatcher(log.path);
  onTestFinished(catcher.stop);
  const bot = { ...botOf(tea), entities: { colour: { phrases: ["green", "black"] } } };
  const ask = (phrase, more = {}) => catcher.ask(bot, { ...tea, phrases: [phrase], ...more });

  const [overtaken, catches] = await Promise.all([ask("te"), ask("tea")]);
  expect(overtaken).toBeUndefined();
  expect(catches).toMatchObject({ count: 5, of: 6 });
  expect(catches.samples.map(({ message }) => message.what)).toEqual([
    "my tea",
    "black tea",
    "dewey: green tea",
    "green tea",
  ]);
  expect(await ask("{{colour}} tea", { enabled: false })).toMatchObject({ count: 4 });
  expect(await ask("tea", { in: undefined })).toMatchObject({ count: 1 });
  expect(await ask("{{unfinished")).toMatchObject({ count: 0 });

  const rival = { id: "time", examples: ["what time is it", "tell me the time"] };
  const byExample = { id: "tea", examples: ["green tea", "a cup of green tea please"] };
  expect(await catcher.ask(botOf(byExample, rival), byExample)).toMatchObject({ count: 1 });

  hear("new tea");
  log.flush();
  expect(await ask("tea")).toMatchObject({ count: 6 });
  await log.erase({ person: "ann" });
  expect(await ask("tea")).toMatchObject({ count: 1, of: 1 });

  const [stopped] = await Promise.all([ask("tea"), catcher.stop()]);
  expect(stopped).toBeUndefined();
});
