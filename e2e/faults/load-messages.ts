import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { arrivalsAt } from "./arrivals";
import { addBot, untilJoined } from "./ask";
import { echoBot, ircAccount, numbered } from "./echo-bot";
import { judge, megabytes, sumOf } from "./figures";
import { freshEarshot } from "./fresh-earshot";
import type { Usage } from "./served";
import { tidily } from "./tidy";

const CHANNELS = numbered(10, (n) => `#room${n}`);
const BATCH = 250;
const STEPS = 10;

/** One in ten is answered, and some of those change the memory. The rest is chatter that shares words with phrases. */
function lineOf(n: number): string {
  if (n % 50 === 0) return "!count";
  if (n % 10 === 0) return `tell me about topic${n % 97}`;
  return `what is the matter with build ${n}, can somebody tell me about step${n % 1009} please`;
}

/** The most that the second half of the run came to, over the most of the first half. */
function growth(samples: Usage[], of: "heap" | "resident"): number {
  const most = (some: Usage[]): number => Math.max(...some.map((sample) => sample[of]));
  return most(samples.slice(STEPS / 2)) / most(samples.slice(0, STEPS / 2));
}

/** A bot with 100 listeners hears and logs about this many messages on IRC, from ever new nicks. */
export function measureMessages(wanted: number): Promise<void> {
  return tidily(async (later) => {
    const { port, stop } = await startNgircd();
    later(stop);
    const { ask, usage } = await freshEarshot(later);
    const bot = await addBot(ask, echoBot("dewey", { irc: ircAccount(port, CHANNELS) }, 100));
    await untilJoined(ask, CHANNELS.length);
    const ann = await connectIrc({ port, nick: "ann", channels: CHANNELS });
    later(ann.quit);
    const arrival = arrivalsAt(ann.lines);
    let sent = 0;

    function sendBatch(): Promise<void> {
      const first = sent;
      const channelOf = (n: number): string => CHANNELS[Math.floor(n / 10) % CHANNELS.length] ?? "";
      const lines = numbered(BATCH - 1, (n) => `PRIVMSG ${channelOf(first + n)} :${lineOf(first + n)}`);
      ann.send([`NICK ann${first}`, ...lines, `PRIVMSG #room0 :!echo batch ${first}`].join("\r\n"));
      sent += BATCH;
      return arrival(({ text }) => text === `batch ${first}`);
    }

    const samples: Usage[] = [];
    const start = await usage();
    console.log("Messages heard and logged, with the heap, the resident memory, and the CPU time of each:");
    for (let step = 1; step <= STEPS; step++) {
      const before = sent;
      do await sendBatch();
      while (sent < (wanted * step) / STEPS);
      const now = await usage();
      const each = (now.cpu - (samples.at(-1) ?? start).cpu) / (sent - before);
      console.log(`  ${sent}: ${megabytes(now.heap)}, ${megabytes(now.resident)}, ${each.toFixed(3)} ms`);
      samples.push(now);
    }
    const rooms = (await ask("log.conversations", { bot })).filter(({ kind }) => kind === "channel");
    const { variables } = await ask("memory.variables", { bot, search: "count" });
    judge("all are in the log", sumOf(rooms, ({ unread }) => unread) === sent);
    judge("all that asked were counted", variables[0]?.value === sent / 50);
    judge("the second half needs at most a tenth more heap than the first", growth(samples, "heap") <= 1.1);
    judge("and at most a tenth more resident memory", growth(samples, "resident") <= 1.1);
  });
}
