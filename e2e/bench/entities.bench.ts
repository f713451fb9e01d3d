import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { BUILTINS } from "../../core/entities/builtins";
import type { Json } from "../../core/json";
import type { Matcher } from "../../core/matching/matcher";
import { CALM, captured, matcherOf, NOW, said } from "../../core/matching/testing";
import { chatFiles, chatLines } from "./log-chat";

interface Case {
  text: string;
  at?: string;
  entity: string;
  value: Json;
}

const LINES = 20_000;

const folder = process.argv[2];
if (!folder || !existsSync(join(folder, "entities.jsonl"))) {
  console.log("Skipped: this needs --data, a folder with entities.jsonl and ubuntu-irc/.");
  process.exit(0);
}

/** Its one phrase starts with the entity, so the entity is asked at every word. */
function matcherFor(entity: string, timezone: string): Matcher {
  return matcherOf([{ phrases: [`{{value:${entity}}}`], notIn: [] }], { timezone });
}

function share(title: string, cases: Array<{ isRight: boolean }>): void {
  const right = cases.filter(({ isRight }) => isRight).length;
  console.log(`${title}: ${right} of ${cases.length} (${((100 * right) / cases.length).toFixed(1)}%)`);
}

const cases = readFileSync(join(folder, "entities.jsonl"), "utf8")
  .trim()
  .split("\n")
  .map((line) => {
    const { text, at, entity, value }: Case = JSON.parse(line);
    const message = said(text, undefined, {}, { when: at ? Date.parse(at) : NOW });
    const found = captured(matcherFor(entity, "UTC"), message)?.value;
    return { text, entity, value, found, isRight: isDeepStrictEqual(found, value) };
  });
for (const { text, value, found, isRight } of cases) {
  if (!isRight) console.log(`  “${text}”: ${JSON.stringify(found) ?? "nothing"}, not ${JSON.stringify(value)}`);
}
for (const name of new Set(cases.map(({ entity }) => entity))) {
  share(
    name,
    cases.filter(({ entity }) => entity === name),
  );
}
share("In all", cases);

console.log("\nChat lines for each second of CPU, with a phrase that is only the entity:");
const messages = chatLines(chatFiles(folder))
  .slice(0, LINES)
  .map((line) => said(line));
for (const { name } of BUILTINS.filter(({ name }) => /^core\.\w+(\.duration)?$/.test(name))) {
  const matcher = matcherFor(name, "America/Chicago");
  const count = (): number => messages.filter((message) => matcher.match(message, CALM).length > 0).length;
  const found = count();
  const usage = process.cpuUsage();
  count();
  const { user, system } = process.cpuUsage(usage);
  const speed = Math.round((messages.length * 1e6) / (user + system));
  console.log(`${name}: ${speed.toLocaleString("en")} (found in ${found} of ${messages.length})`);
}
