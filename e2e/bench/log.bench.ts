import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { createManualClock } from "../../core/clock";
import { DAY, type PageQuery } from "../../core/log/queries";
import type { LogSettings } from "../../core/log/settings";
import { type Log, openLog } from "../../main/log/open-log";
import { createTemporaryFolder } from "../support/temporary-folder";
import { fillLog } from "./fill-log";
import { chatFiles, chatMessages, timed } from "./log-chat";

const MESSAGES = 1_000_000;
const START = Date.UTC(2025, 0);
const YEAR = 365 * DAY;

const files = chatFiles(process.argv[2]);
const chat = chatMessages(files);
const folder = createTemporaryFolder("log-bench");
const path = join(folder.path, "log.db");
const clock = createManualClock(START);
const settings: LogSettings = { keepDays: null, unlogged: [] };
const open = (): Log => openLog(path, { clock, settings: () => settings, onChange() {}, onTrouble: console.log });

async function withStalls(label: string, work: () => Promise<unknown>): Promise<void> {
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  const result = await timed(label, work);
  delay.disable();
  console.log(`${" ".repeat(31)}gave ${result}; the main thread's longest stall was ${Math.round(delay.max / 1e6)} ms`);
}

const filling = open();
await withStalls(`record ${MESSAGES.toLocaleString("en")} messages over a year, and their replies`, async () => {
  await fillLog(filling, clock, { chat, messages: MESSAGES, span: YEAR });
  const entries = filling.conversations().reduce((sum, { entries }) => sum + entries, 0);
  filling.close();
  return `${entries} entries in ${Math.round(statSync(path).size / 1e6)} MB`;
});

const log = await timed("open", open);
const conversation = { origin: "libera", key: "#room7" };
const middle = log.page({ to: START + YEAR / 2, limit: 1 }).entries[0]?.id;
const person = chat[0]?.who.nick ?? "";
const pages: Record<string, PageQuery> = {
  "latest page": {},
  "page of a conversation": { conversation },
  "page around the middle of an account": { origin: "libera", around: middle },
  "search for a rare word": { search: "fluxbox" },
  "search for a very common word": { search: "the" },
  "search for it in the first week": { search: "the", to: START + 7 * DAY },
  "search for common words in an order that is rare": { search: '"the i the"' },
  "search for a common word from one person": { search: "the", person },
  "filters that are common but never meet": { conversation, unanswered: true, search: "the" },
  "one listener": { listener: "listener-7" },
  errors: { errors: true },
};
for (const [label, query] of Object.entries(pages)) await timed(label, () => log.page(query));
await timed("conversations", () => log.conversations());
await timed("mark read up to the middle", () => log.markRead(conversation, middle));
await timed("uses of each listener", () => log.uses());
await timed("overview of the year", () => log.overview({ from: START, to: START + YEAR, step: DAY }));
await timed("inbox count", () => log.inboxCount());
await timed("inbox", () => log.inbox());

const bytes = Buffer.concat(files.map((file) => readFileSync(file)));
await withStalls("import all of #ubuntu", async () => (await log.import(bytes, { name: "2008-04-20.log" })).added);
await withStalls("erase a person", () => log.erase({ person }));
settings.keepDays = 335;
await withStalls("retention removes a month", () => log.prune());
log.close();
folder.remove();
