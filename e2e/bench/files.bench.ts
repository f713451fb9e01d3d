import { produce } from "immer";
import { diffBots } from "../../core/bot/diff";
import { mergeBots } from "../../core/bot/merge";
import { readBot } from "../../core/bot/read";
import { rewriteBot } from "../../core/bot/rewrite";
import type { Bot } from "../../core/bot/schema";
import { writeBot } from "../../core/bot/write";
import { moveListener } from "../../core/edit/listeners";
import { renameEntity } from "../../core/edit/rename";
import { LIMITS } from "../../core/limits";
import { entriesOf, listenersOf } from "../../core/sheets/convert";
import { readSheet } from "../../core/sheets/read";

function measure<T>(label: string, work: () => T): T {
  globalThis.gc?.();
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  console.log(`${label.padEnd(58)}${((user + system) / 1000).toFixed(0).padStart(7)} ms of CPU`);
  return result;
}

function botOf(listeners: number, entries: number, filler = ""): Bot {
  const bot: Bot = {
    format: 1,
    name: "Large",
    entities: { thing: { phrases: Array.from({ length: entries }, (_, n) => `thing number ${n}`) } },
    listeners: Array.from({ length: listeners }, (_, n) => ({
      id: `listener-${n}`,
      phrases: [`tell me about ${n}`, n % 10 === 0 ? `is {{it:thing}} like ${n}` : `what is ${n}`],
      do: [{ reply: `That is ${n}, {{ who }}.${filler}` }],
    })),
  };
  return produce(bot, () => {});
}

function read(label: string, text: string, expected: "bot" | "refusal" = "bot"): void {
  const { bot, problems } = measure(`${label} (${(text.length / 1e6).toFixed(1)} MB)`, () => readBot(text));
  if ((bot ? "bot" : "refusal") !== expected) throw new Error(`Expected a ${expected}. ${problems[0]?.message}`);
}

console.log("5,000 listeners and an entity of 50,000 entries");
const bot = botOf(5_000, 50_000);
const text = measure("write", () => writeBot(bot));
read("read", text);
const moved = measure("move a listener", () => produce(bot, (draft) => moveListener(draft, "listener-0", 4_000)));
measure("compare after that", () => diffBots(bot, moved));
measure("rewrite the file after that", () => rewriteBot(text, moved));
const renamed = measure("rename the entity", () => produce(bot, (draft) => renameEntity(draft, "thing", "item")));
measure("merge it with the renamed one", () => mergeBots(bot, renamed));

console.log("\nAt the limits");
const largest = botOf(LIMITS.listeners, LIMITS.entityEntries, " And so on.".repeat(12));
const yaml = measure("write 50,000 listeners and 200,000 entries", () => writeBot(largest));
read("read them", yaml);
read("find a mistake on their last line", `${yaml}    group: {{a}} b\n`, "refusal");
read("read 50,000 listeners as JSON", writeBot(botOf(LIMITS.listeners, 1), { format: "json" }));
read("refuse a list of millions", `format: 1\nlisteners:\n${"- a\n".repeat(4_900_000)}`, "refusal");
read("refuse endless nesting", `format: 1\nlisteners: ${"[".repeat(19_000_000)}`, "refusal");

console.log("\nSheets");
const csvOf = (header: string, rows: number, row: (n: number) => string) =>
  [header, ...Array.from({ length: rows }, (_, n) => row(n))].join("\n");
const names = csvOf("name,synonyms", LIMITS.entityEntries, (n) => `Thing ${n},"item ${n}, no. ${n}"`);
measure("200,000 entries", () => entriesOf(readSheet(names)));
const answers = csvOf("question,answer", LIMITS.listeners, (n) => `Where's room ${n}?,"On floor ${n}, left."`);
measure("50,000 questions", () => listenersOf(readSheet(answers)));
console.log(`\nPeak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MiB`);
