import { connectIrc, type IrcClient } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { addBot, untilJoined } from "./ask";
import { echoBot, ircAccount, numbered } from "./echo-bot";
import { megabytes } from "./figures";
import { freshEarshot } from "./fresh-earshot";
import { tidily } from "./tidy";

// Each person asks in so many channels, so many times. More from one would be taken for a flood.
const WATCHED = 10;
const ROUNDS = 5;
/** So many people ask at once, which stays below the limit on replies waiting for one account. */
const AT_ONCE = 50;
const PATIENCE = 120_000;

interface Person {
  client: IrcClient;
  channels: string[];
}

async function arrive(port: number, nick: string, channels: string[]): Promise<Person> {
  const client = await connectIrc({ port, nick });
  await Promise.all(channels.map((channel) => client.join(channel)));
  return { client, channels };
}

async function askEverywhere({ client, channels }: Person, round: number): Promise<void> {
  for (const channel of channels) client.say(channel, `!echo round ${round}`);
  for (const channel of channels)
    await client.lines.next(({ params }) => params.join() === `${channel},round ${round}`, PATIENCE);
}

/** Many bots in one process, each with 50 listeners and answering in `each` channels of its own. */
export function measureFleet(bots: number, each: number): Promise<void> {
  return tidily(async (later) => {
    const { port, stop } = await startNgircd();
    later(stop);
    const { ask, usage } = await freshEarshot(later);
    const channelsOf = numbered(bots, (bot) => numbered(each, (n) => `#bot${bot}-${n}`));
    const all = channelsOf.flat();

    const empty = await usage();
    for (const [bot, channels] of channelsOf.entries())
      await addBot(ask, echoBot(`bot${bot}`, { irc: ircAccount(port, channels) }, 50));
    await untilJoined(ask, all.length, PATIENCE);
    const joined = await usage();

    const people: Person[] = [];
    for (let start = 0; start < all.length; start += WATCHED) {
      const person = await arrive(port, `ann${start}`, all.slice(start, start + WATCHED));
      later(person.client.quit);
      people.push(person);
    }
    const before = await usage();
    for (let round = 0; round < ROUNDS; round++) {
      for (let start = 0; start < people.length; start += AT_ONCE)
        await Promise.all(people.slice(start, start + AT_ONCE).map((one) => askEverywhere(one, round)));
    }
    const after = await usage();

    console.log(`${bots} × ${each} channels: every one of ${ROUNDS * all.length} messages answered`);
    console.log(
      `  CPU: ${((joined.cpu - empty.cpu) / bots).toFixed(0)} ms to create and connect a bot,`,
      `${((after.cpu - before.cpu) / (ROUNDS * all.length)).toFixed(2)} ms an answer`,
    );
    console.log(
      `  memory: ${megabytes(after.resident)} resident (${megabytes(empty.resident)} without bots),`,
      `${megabytes((after.heap - empty.heap) / bots)} of heap a bot`,
    );
  });
}
