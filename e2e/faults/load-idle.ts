import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { startNgircd } from "../support/ngircd";
import { startProsody } from "../support/prosody";
import { startDisplay } from "../window/support/display";
import { launchEarshot, removeHome } from "../window/support/earshot";
import { addBot, askPage, untilJoined } from "./ask";
import { echoBot, ircAccount, numbered, xmppAccount } from "./echo-bot";
import { judge, sumOf } from "./figures";
import { tidily } from "./tidy";

/** Chromium and the log both tidy up for a while after a start. */
const SETTLE = 15_000;
const TICK = 10;
const PARTS = 8;

/** Milliseconds of CPU of all its threads: fields 14 and 15 of `stat`, which follow the name. */
function cpuOf(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8")
    .replace(/^.*\) /s, "")
    .split(" ");
  return (Number(fields[11]) + Number(fields[12])) * TICK;
}

function familyOf(pid: number): number[] {
  const children = readdirSync(`/proc/${pid}/task`).flatMap(
    (thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").match(/\d+/g) ?? [],
  );
  return [pid, ...children.map(Number).flatMap(familyOf)];
}

async function watch(state: string, pid: number, seconds: number): Promise<void> {
  const family = familyOf(pid);
  const before = family.map(cpuOf);
  const totals = [sumOf(before, Number)];
  for (let part = 0; part < PARTS; part++) {
    await sleep((seconds * 1000) / PARTS);
    totals.push(sumOf(family, cpuOf));
  }
  const course = totals.slice(1).map((total, n) => ((total - (totals[n] ?? 0)) * PARTS) / (seconds * 10));
  const shares = family.map((member, n) => (cpuOf(member) - (before[n] ?? 0)) / (seconds * 10));
  const percent = sumOf(shares, Number);
  console.log(`Idle for ${seconds} s, ${state}: ${percent.toFixed(2)}% of a core, in ${family.length} processes`);
  console.log(`  each, the main process first: ${shares.map((share) => share.toFixed(2)).join(", ")}`);
  console.log(`  over time: ${course.map((share) => share.toFixed(2)).join(", ")}`);
  judge("under 1% of a core", percent < 1);
}

/** The real app with its window open, connected to IRC and XMPP, and left alone. */
export async function measureIdle(seconds: number): Promise<void> {
  if (process.platform !== "linux") return console.log("The idle app is measured on Linux only.");
  await tidily(async (later) => {
    const [irc, prosody] = await Promise.all([startNgircd(), startProsody()]);
    for (const stop of [irc.stop, prosody.stop, await startDisplay()]) later(stop);
    const { app, page, home, quit } = await launchEarshot();
    later(() => quit().finally(() => removeHome(home)));
    const channels = numbered(10, (n) => `#room${n}`);
    const accounts = {
      irc: ircAccount(irc.port, channels),
      xmpp: xmppAccount(prosody, ["lunch@conference.localhost"]),
    };
    await addBot(askPage(page), echoBot("dewey", accounts, 100));
    await untilJoined(askPage(page), channels.length + 1);
    await page.reload();
    await page.getByText("2 online").waitFor();
    const pid = await app.evaluate(() => process.pid);
    await sleep(SETTLE);
    await watch("with no field in focus", pid, seconds);
    await page.getByRole("textbox", { name: "Say something" }).focus();
    await watch("with the cursor blinking in Try", pid, seconds);
  });
}
