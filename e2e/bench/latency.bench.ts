// The time from a message to its reply through a real server, beside that of a bare echo client.
import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { arrivalsAt } from "../faults/arrivals";
import { addBot, untilJoined } from "../faults/ask";
import { echoBot, ircAccount, xmppAccount } from "../faults/echo-bot";
import { judge, percentile, scaled } from "../faults/figures";
import { freshEarshot } from "../faults/fresh-earshot";
import type { Served } from "../faults/served";
import { tidily } from "../faults/tidy";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { type Prosody, startProsody } from "../support/prosody";
import { connectXmpp } from "../support/xmpp-client";

const SENDERS = scaled(20);
/** More from one sender would be taken for a loop. */
const EACH = 50;
const PAUSE = 5;

type Answerer = "earshot" | "bare";

interface Sender {
  exchange(answerer: Answerer, text: string): Promise<unknown>;
  leave(): Promise<void>;
}

async function ircSender(port: number, nick: string): Promise<Sender> {
  const client = await connectIrc({ port, nick, channels: ["#earshot", "#bare"] });
  const arrival = arrivalsAt(client.lines);
  return {
    exchange: (answerer, text) =>
      Promise.all([arrival((line) => line.text === text), client.say(`#${answerer}`, `!echo ${text}`)]),
    leave: client.quit,
  };
}

async function xmppSender(prosody: Prosody, name: string): Promise<Sender> {
  prosody.register(name);
  const person = await connectXmpp(prosody, name);
  const arrival = arrivalsAt(person.messages);
  const jids = { earshot: "bot@localhost", bare: "bob@localhost" };
  return {
    exchange: (answerer, text) =>
      Promise.all([arrival((heard) => heard.text === text), person.say(jids[answerer], `!echo ${text}`)]),
    leave: person.stop,
  };
}

/** The two take turns, so that whatever else the machine does slows both. Nothing is left out as a warm-up. */
async function compare(title: string, earshot: Served, connect: (name: string) => Promise<Sender>): Promise<void> {
  const times: Record<Answerer, number[]> = { earshot: [], bare: [] };
  const before = await earshot.usage();
  for (let person = 0; person < SENDERS; person++) {
    const sender = await connect(`ann${person}`);
    for (let n = 0; n < 2 * EACH; n++) {
      const answerer = n % 2 ? "earshot" : "bare";
      await sleep(PAUSE);
      const sent = performance.now();
      await sender.exchange(answerer, `this is message ${n} of sender ${person}`);
      times[answerer].push(performance.now() - sent);
    }
    await sender.leave();
  }
  const spread = (answerer: Answerer): string =>
    [0.5, 0.9, 0.99].map((share) => percentile(times[answerer], share).toFixed(2)).join(" / ");
  const added = percentile(times.earshot, 0.5) - percentile(times.bare, 0.5);
  console.log(`${title}: Earshot ${spread("earshot")}; bare ${spread("bare")}; added ${added.toFixed(2)}`);
  const cpu = ((await earshot.usage()).cpu - before.cpu) / times.earshot.length;
  console.log(`  Earshot's CPU time for each, with logging and telling the window: ${cpu.toFixed(2)}`);
  judge("under 2 ms added at the median", added < 2);
}

console.log(`${SENDERS * EACH} messages to each, with the log on. Milliseconds: median / 90th / 99th percentile.`);
await tidily(async (later) => {
  const [{ port, stop }, prosody] = await Promise.all([startNgircd(), startProsody()]);
  later(stop);
  later(prosody.stop);
  const bare = fork(new URL("../faults/bare-echo.ts", import.meta.url), [JSON.stringify({ port, prosody })]);
  later(() => bare.kill());
  await once(bare, "message");
  for (const listeners of [100, 1000, 10_000]) {
    await tidily(async (later) => {
      const earshot = await freshEarshot(later);
      const accounts = { irc: ircAccount(port, ["#earshot"]), xmpp: xmppAccount(prosody, []) };
      await addBot(earshot.ask, echoBot("dewey", accounts, listeners));
      await untilJoined(earshot.ask, 1);
      await compare(`ngIRCd, ${listeners} listeners`, earshot, (name) => ircSender(port, name));
      await compare(`Prosody with TLS, ${listeners} listeners`, earshot, (name) => xmppSender(prosody, name));
    });
  }
});
