import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { openHost } from "../../main/host/host";
import { examine } from "../faults/autopsy";
import { runKills } from "../faults/kills";
import { has } from "../support/installed";
import { createTemporaryFolder } from "../support/temporary-folder";

// How much time is lost depends on the machine, so that is for `npm run bench -- faults` to judge.
it.skipIf(!has("ngircd"))("everything opens whole after kills while editing, logging and starting", async () => {
  const rounds = await runKills(3, 1);
  expect(rounds).toMatchObject(Array(3).fill({ damaged: [], notices: [], whole: true, forgotten: 0 }));
  for (const { examined } of rounds) expect(examined).toBeGreaterThan(6);
});

it("a file that a kill had torn would be noticed", () => {
  const { path, remove } = createTemporaryFolder("torn");
  onTestFinished(remove);
  writeFileSync(join(path, "draft.bot.json"), '{"format":1,"name":"Dew');
  writeFileSync(join(path, "log.db"), "SQLite format 3\0".padEnd(4096, "x"));
  writeFileSync(join(path, "settings.json"), "{}");
  expect(examine(path).damaged.map((text) => text.split(":")[0])).toEqual(["draft.bot.json", "log.db"]);
});

it("what a killed save left behind is gone after the next start", async () => {
  const { path: home, remove } = createTemporaryFolder("litter");
  onTestFinished(remove);
  mkdirSync(join(home, "bots/a/versions"), { recursive: true });
  const litter = ["settings.json.52809288", "bots/a/secrets.json.good.7519", "bots/a/versions/2.bot.json.8055"];
  const kept = ["bots/a/local.json.damaged-1797735000000", "bots/a/versions/1.bot.json"];
  for (const name of [...litter, ...kept]) writeFileSync(join(home, name), "{");
  await (await openHost({ home, starters: home })).stop();
  expect([...litter, ...kept].filter((name) => existsSync(join(home, name)))).toEqual(kept);
});
