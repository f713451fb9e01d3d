import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "@playwright/test";
import { ROOT } from "../../app/launcher/project.js";
import type { Bot } from "../../core/bot/schema";
import { createManualClock } from "../../core/clock";
import { DAY } from "../../core/log/queries";
import { DEFAULT_LOG_SETTINGS } from "../../core/log/settings";
import { walkEntries } from "../../main/log/find";
import { openLog } from "../../main/log/open-log";
import { openLogForReading } from "../../main/log/read-only";
import { has } from "../support/installed";
import { connectIrc, type IrcClient } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { ircAccount } from "../window/support/accounts";
import { sampleBot } from "../window/support/bots";
import { startDisplay } from "../window/support/display";
import { type Earshot, launchEarshot, removeHome, temporaryHome } from "../window/support/earshot";
import { goTo, putBot, textbox } from "../window/support/fixtures";
import { connectBot, lineWith } from "../window/support/past-chat";
import { fillLog } from "./fill-log";
import { chatFiles, chatMessages } from "./log-chat";

const STORED = [10_000, 1_000_000];
const SPAN = 300 * DAY;
const SEARCHES = ["the", "compiz", "how install", "ubuntu", "grub"];
const RATE = 1000;
const SECONDS = 60;
const NICKS = 10;
/** One message in so many is meant for the bot. */
const ASKING = 500;

const chat = chatMessages(chatFiles(process.argv[2]));
const logPath = (home: string): string => join(home, "bots/dewey/log.db");

function spread(times: number[]): string {
  const sorted = [...times].sort((a, b) => a - b);
  const at = (share: number): number => Math.round(sorted[Math.ceil(share * sorted.length) - 1] ?? Number.NaN);
  return `median ${at(0.5)} ms, 95% ${at(0.95)} ms, worst ${at(1)} ms (of ${times.length})`;
}

async function withEarshot(bot: Bot, stored: number, work: (earshot: Earshot) => Promise<void>): Promise<void> {
  const home = temporaryHome();
  try {
    putBot(home, bot);
    const clock = createManualClock(Date.now() - SPAN);
    const log = openLog(logPath(home), {
      clock,
      settings: () => DEFAULT_LOG_SETTINGS,
      onChange() {},
      onTrouble: console.log,
    });
    await fillLog(log, clock, { chat, messages: stored, span: SPAN });
    log.close();
    const earshot = await launchEarshot({ home });
    await work(earshot).finally(earshot.quit);
  } finally {
    removeHome(home);
  }
}

/** From the next such event in the page to the end of the first frame that shows `selector`. */
async function timeUntil(page: Page, event: string, selector: string, act: () => Promise<unknown>): Promise<number> {
  await page.evaluate(`void (window.timing = new Promise((resolve) => addEventListener("${event}", () => {
    const start = performance.now();
    const look = () => document.querySelector(${JSON.stringify(selector)})
      ? setTimeout(() => resolve(performance.now() - start)) : requestAnimationFrame(look);
    requestAnimationFrame(look);
  }, { once: true, capture: true })))`);
  await act();
  return page.evaluate("window.timing");
}

async function memoryOf({ app, page }: Earshot): Promise<string> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  const processes = await app.evaluate(({ app }) => app.getAppMetrics());
  const resident = (kind: string): number =>
    Math.round((processes.find(({ type }) => type === kind)?.memory.workingSetSize ?? 0) / 1024);
  return `window: ${(usedSize / 2 ** 20).toFixed(1)} MiB of heap, ${resident("Tab")} MiB resident; host: ${resident("Browser")} MiB resident`;
}

/** Starts counting, and gives the way to ask how much processor time the app's processes have used since. */
async function watchProcessor({ app, page }: Earshot): Promise<() => Promise<string>> {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const read = async (): Promise<{ time: number; host: number; window: number }> => {
    const { user, system } = await app.evaluate(() => process.cpuUsage());
    const { metrics } = await session.send("Performance.getMetrics");
    const seconds = metrics.find(({ name }) => name === "ProcessTime")?.value ?? Number.NaN;
    return { time: Date.now(), host: (user + system) / 1000, window: seconds * 1000 };
  };
  const before = await read();
  return async () => {
    const after = await read();
    const [time, host, window] = (["time", "host", "window"] as const).map((part) =>
      Math.round(after[part] - before[part]),
    );
    return `processor time over those ${time} ms: host ${host} ms, window ${window} ms`;
  };
}

async function browse(earshot: Earshot): Promise<void> {
  const { page } = earshot;
  const search = page.getByRole("searchbox", { name: "Search the log" });
  const [opening, searching]: [number[], number[]] = [[], []];
  // The first screen is counting past messages on a thread, which would compete for a small machine.
  await page.getByText(/of [\d,]+ past messages/).waitFor({ timeout: 120_000 });
  const processor = await watchProcessor(earshot);
  for (const _ of SEARCHES) {
    await goTo(page, "Accounts");
    opening.push(await timeUntil(page, "click", "[role=log] article", () => goTo(page, "Log")));
  }
  for (const words of SEARCHES) {
    searching.push(await timeUntil(page, "input", "[role=log] mark", () => search.fill(words)));
    await search.fill("");
    await page.locator("[role=log]:has(article):not(:has(mark))").waitFor();
  }
  console.log(`  from the click to the lines:    ${spread(opening)}; the first ${Math.round(opening[0] ?? 0)} ms`);
  console.log(`  from the last key to the hits:  ${spread(searching)}`);
  console.log(`  ${await processor()}\n  ${await memoryOf(earshot)}`);
}

/** From handing each key to the app until the frame after it, so that a stall of the host counts too. */
async function typeFor(page: Page, seconds: number): Promise<number[]> {
  await page.evaluate(
    `window.painted = []; onkeydown = () => void requestAnimationFrame(() => setTimeout(() => painted.push(Date.now())))`,
  );
  const pressed: number[] = [];
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await sleep(100)) {
    pressed.push(Date.now());
    await page.keyboard.press(pressed.length % 40 < 20 ? "e" : "Backspace");
  }
  await page.waitForFunction(`painted.length >= ${pressed.length}`);
  const painted = await page.evaluate<number[]>("painted");
  return pressed.map((time, i) => (painted[i] ?? Number.NaN) - time);
}

/** Real chat, each line numbered. */
async function flood(people: IrcClient[]): Promise<void> {
  const start = Date.now();
  for (let sent = 0; sent < RATE * SECONDS; await sleep(10)) {
    for (const due = Math.min(((Date.now() - start) * RATE) / 1000, RATE * SECONDS); sent < due; sent++) {
      const text = sent % ASKING === 0 ? "dewey: hi" : chat[sent % chat.length]?.what.slice(0, 120);
      people[(sent + Math.floor(sent / ASKING)) % NICKS]?.say("#general", `${text} [${sent}]`);
    }
    if (sent % RATE < 50) for (const { lines } of people) lines.clear();
  }
  await Promise.all(people.map((person) => person.sync()));
  console.log(`  the server passed on ${RATE * SECONDS} messages in ${((Date.now() - start) / 1000).toFixed(1)} s`);
}

function countLogged(home: string): number {
  const db = openLogForReading(logPath(home));
  const numbers = new Set<string>();
  for (const entries of walkEntries(db, { origin: "local" })) {
    for (const entry of entries) {
      const number = entry.kind === "message" && /\[(\d+)\]$/.exec(entry.stimulus.what)?.[1];
      if (number) numbers.add(number);
    }
  }
  db.close();
  return numbers.size;
}

async function liveThrough(earshot: Earshot, people: [IrcClient, ...IrcClient[]]): Promise<void> {
  const { page, home } = earshot;
  await connectBot(page, people[0]);
  await goTo(page, "Log");
  await textbox(page, "Speak as the bot").click();
  console.log(`  typing in a quiet log:          ${spread(await typeFor(page, 5))}`);
  const processor = await watchProcessor(earshot);
  const flooding = flood(people);
  console.log(`  typing under the running log:   ${spread(await typeFor(page, SECONDS / 2))}`);
  console.log(`  ${await processor()}`);
  await goTo(page, "Listeners");
  await page.locator("[contenteditable]").first().click();
  console.log(`  typing a phrase meanwhile:      ${spread(await typeFor(page, SECONDS / 3))}`);
  await goTo(page, "Log");
  await flooding;
  const ended = Date.now();
  people[0].say("#general", "that is all, folks");
  await lineWith(page, "that is all, folks").waitFor({ timeout: 120_000 });
  console.log(`  the window showed the end ${Date.now() - ended} ms later`);
  const missing = RATE * SECONDS - countLogged(home);
  console.log(`  missing from the log: ${missing}\n  ${await memoryOf(earshot)}`);
  if (missing > 0) process.exitCode = 1;
}

async function measureFlood(): Promise<void> {
  const server = await startNgircd();
  try {
    const person = (i: number) => connectIrc({ port: server.port, nick: `person${i}`, channels: ["#general"] });
    const people = await Promise.all([person(0), ...Array.from({ length: NICKS - 1 }, (_, i) => person(i + 1))]);
    await withEarshot(sampleBot({ accounts: { local: ircAccount(server) } }), 0, (earshot) =>
      liveThrough(earshot, people),
    );
  } finally {
    await server.stop();
  }
}

execFileSync(process.execPath, [join(ROOT, "app/launcher/build.js")], { stdio: "ignore" });
const stopDisplay = await startDisplay();
try {
  console.log(`${RATE} messages a second for ${SECONDS} s, from ${NICKS} people`);
  if (has("ngircd")) await measureFlood();
  else console.log("  Not measured: this needs ngircd.");
  for (const stored of STORED) {
    console.log(`${stored.toLocaleString("en")} messages stored`);
    await withEarshot(sampleBot(), stored, browse);
  }
} finally {
  stopDisplay();
}
