// The real window: time from launch to input, and how soon keystrokes and tried messages show in a large bot.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import type { Locator, Page } from "@playwright/test";
import { WebSocket } from "ws";
import { rootFlags } from "../../app/launcher/official-electron.js";
import { ROOT } from "../../app/launcher/project.js";
import type { Bot } from "../../core/bot/schema";
import { seededRandom } from "../../core/random";
import { freePort } from "../support/ports";
import { sampleBot } from "../window/support/bots";
import { startDisplay } from "../window/support/display";
import { environmentFor, launchEarshot, removeHome, temporaryHome } from "../window/support/earshot";
import { electronRuntime } from "../window/support/electron-runtime";
import { goTo, putBot, textbox } from "../window/support/fixtures";

const LAUNCHES = 5;
const UNDISTURBED = 3500;
const READY_AT = `new Promise(function look(resolve) {
  const [mark] = performance.getEntriesByName("ready");
  const [paint] = performance.getEntriesByName("first-contentful-paint");
  mark && paint ? resolve(performance.timeOrigin + Math.max(mark.startTime, paint.startTime)) : setTimeout(look, 50, resolve);
})`;
const TYPED = " and some more words typed at a brisk pace, one letter after the other, until there are a hundred";
const SHORTEST_GAP = 40;
const LONGEST_GAP = 200;
const random = seededRandom(1);

function largeBot(): Bot {
  const syllable = (): string => `${"bdfgklmnprstvz"[Math.floor(random() * 14)]}${"aeiou"[Math.floor(random() * 5)]}`;
  const word = (): string => syllable() + syllable() + syllable();
  const listeners = Array.from({ length: 5000 }, (_, i) => ({
    id: `listener-${i}`,
    phrases: [`${word()} ${word()} ${i % 3 === 0 ? "{{thing:things}}" : word()}`, `tell me about number ${i}`],
    do: [{ reply: `Answer ${i}, {{ who }}.` }],
  }));
  const things = { phrases: Array.from({ length: 50_000 }, () => `${word()} ${word()}`) };
  return { format: 1, name: "Large", entities: { things }, listeners };
}

function report(what: string, times: number[]): void {
  const sorted = [...times].sort((a, b) => a - b);
  const at = (share: number): string => (sorted[Math.ceil(share * sorted.length) - 1] ?? 0).toFixed(0);
  console.log(`${what}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms (${times.length} times)`);
}

/** Playwright cannot attach to an Electron that it did not start, so this speaks the debugger's protocol itself. */
async function askPage(port: number, expression: string): Promise<number> {
  const [page] = (await (await fetch(`http://127.0.0.1:${port}/json`)).json()) as Array<{
    webSocketDebuggerUrl: string;
  }>;
  const socket = new WebSocket(page?.webSocketDebuggerUrl ?? "");
  await once(socket, "open");
  socket.send(JSON.stringify({ id: 1, method: "Runtime.evaluate", params: { expression, awaitPromise: true } }));
  const [answer] = await once(socket, "message");
  socket.close();
  return JSON.parse(String(answer)).result.result.value;
}

/** From starting the process until the editor is drawn. A debugger would slow that, so one is attached only afterwards. */
async function timeLaunch(home: string): Promise<number> {
  const { official, executable } = electronRuntime();
  const port = await freePort();
  const args = [...(official ? [ROOT] : []), ...rootFlags(), "--disable-gpu", `--remote-debugging-port=${port}`];
  const started = Date.now();
  const app = spawn(executable, args, { env: environmentFor(home), stdio: "ignore" });
  await setTimeout(UNDISTURBED);
  const ready = await askPage(port, READY_AT);
  app.kill();
  await once(app, "exit");
  return ready - started;
}

async function timeLaunches(what: string, bot: Bot): Promise<string> {
  const home = temporaryHome();
  const times: number[] = [];
  putBot(home, bot);
  for (let i = 0; i < LAUNCHES; i++) times.push(await timeLaunch(home));
  report(`Launch to input, ${what}`, times);
  return home;
}

/**
 * From sending a key until the frame is drawn in which `shown` holds. The clock starts outside the app, because keys
 * pass through the main process and wait while that is busy.
 */
async function timeKey(page: Page, key: string, shown = "true"): Promise<number> {
  await page.evaluate(`void (window.drawn = new Promise((resolve) => {
    window.onkeydown = () => requestAnimationFrame(function look() {
      ${shown} ? setTimeout(() => resolve(Date.now())) : requestAnimationFrame(look);
    });
  }))`);
  await setTimeout(SHORTEST_GAP + random() * (LONGEST_GAP - SHORTEST_GAP));
  const sent = Date.now();
  await page.keyboard.press(key);
  return Number(await page.evaluate("drawn")) - sent;
}

async function timeTyping(what: string, field: Locator): Promise<void> {
  const times: number[] = [];
  await field.click();
  await field.press("End");
  for (const key of TYPED) times.push(await timeKey(field.page(), key));
  report(`Keystroke in ${what}`, times);
}

/** The host is still compiling the bot then. */
async function timeFirstKeys(page: Page): Promise<void> {
  const times: number[] = [];
  await textbox(page, "Text").focus();
  while (await page.getByText("Checking…").isVisible()) times.push(await timeKey(page, "a"));
  report("Keystroke in a reply, before the first check is done", times);
}

async function timeTrying(what: string, page: Page, before?: () => Promise<void>): Promise<void> {
  const times: number[] = [];
  for (let i = 100; i < 130; i++) {
    await before?.();
    await textbox(page, "Say something").fill(i % 3 ? `tell me about number ${i}` : `tell me about nothing ${i}`);
    times.push(await timeKey(page, "Enter", '!document.querySelector(".exchange[aria-busy=true]")'));
  }
  report(`Tried message, ${what}`, times);
}

const stopDisplay = await startDisplay();
removeHome(await timeLaunches("5 listeners", sampleBot()));
const home = await timeLaunches("5,000 listeners and 50,000 entries", largeBot());
const { page, quit } = await launchEarshot({ home });
await timeFirstKeys(page);
await timeTyping("a phrase", textbox(page, "Phrase"));
await timeTyping("a reply", textbox(page, "Text"));
await timeTrying("one after another", page);
await timeTrying("straight after an edit of a phrase", page, () => textbox(page, "Phrase").press("x"));
await goTo(page, "Entities");
await timeTyping("the 50,000-entry entity", textbox(page, "Entry 1"));
await timeTrying("straight after an edit of that entity", page, () => textbox(page, "Entry 1").press("x"));
await quit();
removeHome(home);
stopDisplay();
