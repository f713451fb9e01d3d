import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Edit } from "../../core/api/edits";
import type { Bot } from "../../core/bot/schema";
import { seededRandom } from "../../core/random";
import { DRAFT_FILE } from "../../main/bots/draft";
import { botFolder } from "../../main/host/data-folder";
import { connectIrc, type IrcClient } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { createTemporaryFolder } from "../support/temporary-folder";
import { until } from "../support/until";
import { divert } from "./arrivals";
import { type Ask, addBot, untilJoined } from "./ask";
import { type Autopsy, examine } from "./autopsy";
import { echoBot, ircAccount } from "./echo-bot";
import { type Served, startServed } from "./served";
import { tidily } from "./tidy";

/** What one kill left, and what the next start made of it. */
export interface KillRound extends Autopsy {
  /** What Earshot complained of at the next start. */
  notices: string[];
  /** Whether the draft is exactly as it was after one of this round's edits. */
  whole: boolean;
  /** How many milliseconds before the kill the oldest lost edit was made, and the oldest unlogged line answered. */
  editsLost: number;
  logLost: number;
  /** How far the remembered count is behind the last one that the bot said. */
  forgotten: number;
}

const BOT = "dewey";
const CHANNEL = "#busy";
/** Enough that a save takes a while, and can be hit. */
const LISTENERS = 300;

/** One life of the process. Edits and lines are numbered by their place in these lists of times. */
interface Life {
  name: string;
  edits: number[];
  lines: number[];
  count: number;
  killed?: number;
}

/** Both ends of the file change at once, so that a mix of two saves would show. */
function stamp(text: string): Edit[] {
  return [0, LISTENERS].map((index) => ({ op: "set", path: ["listeners", index, "description"], value: text }));
}

function stampsOf({ listeners }: Bot): string[] {
  return [0, LISTENERS].map((index) => listeners[index]?.description ?? "");
}

async function keepEditing(ask: Ask, life: Life): Promise<void> {
  for (let { revision: base } = await ask("draft.get", { bot: BOT }); ; base++) {
    const made = performance.now();
    await ask("draft.edit", { bot: BOT, base, edits: stamp(`${life.name} ${life.edits.length}`) });
    life.edits.push(made);
    await sleep(15);
  }
}

/** The other things that write: publishing, settings, secrets, and a new bot with its new databases. */
async function keepHouse(ask: Ask, random: () => number): Promise<void> {
  const chores = [
    () => ask("draft.publish", { bot: BOT }),
    () => ask("settings.change", { secretsInFile: true, theme: random() < 0.5 ? "dark" : "light" }),
    () => ask("secrets.set", { bot: BOT, address: { name: "token" }, value: String(random()) }),
    async () => {
      const bot = await ask("bots.create", { name: "spare" });
      await ask("memory.ongoing", { bot });
      await ask("log.conversations", { bot });
      await ask("bots.remove", { bot });
    },
  ];
  for (;;) {
    await chores[Math.floor(random() * chores.length)]?.();
    await sleep(random() * 150);
  }
}

/** Asks again soon after each answer, and so falls silent with the bot. */
function keepTalking(client: IrcClient, life: Life): void {
  function askNext(): void {
    const n = life.lines.length;
    // Under one nick, so many answers in a row would be taken for a loop.
    if (n % 5 === 0) client.send(`NICK ${life.name}-${n}`);
    client.say(CHANNEL, "!count");
    client.say(CHANNEL, `!echo ${life.name} ${n}`);
  }
  divert(client.lines, ({ command, text }) => {
    if (command !== "PRIVMSG") return;
    if (text.startsWith(life.name)) {
      life.lines.push(performance.now());
      setTimeout(askNext, 10);
    } else life.count = Number(text);
  });
  askNext();
}

async function workUntilKilled(served: Served, ask: Ask, { home, port, random }: Rig, life: Life): Promise<void> {
  const client = await connectIrc({ port, nick: life.name, channels: [CHANNEL] });
  keepTalking(client, life);
  const work = [keepEditing(ask, life), keepHouse(ask, seededRandom(random() * 2 ** 31))];
  const working = Promise.all(work).catch((error) => {
    if (life.killed === undefined) throw error;
  });
  const isSaving = (): boolean => readFileSync(join(botFolder(home, BOT), DRAFT_FILE), "utf8").includes(life.name);
  async function untilMoment(): Promise<void> {
    await until(() => life.count > 0, `an answer in ${life.name}`);
    await until(isSaving, `a save in ${life.name}, though the typing never pauses`);
    await sleep(random() * 1500);
  }
  try {
    await Promise.race([working, untilMoment()]);
  } finally {
    life.killed = performance.now();
    await served.end("SIGKILL");
    await client.quit();
  }
}

async function takeStock(ask: Ask, life: Life): Promise<Omit<KillRound, keyof Autopsy>> {
  const lostSince = (time?: number): number => (time === undefined ? 0 : Math.max(0, (life.killed ?? 0) - time));
  const { draft } = await ask("draft.get", { bot: BOT });
  const [first = "", last] = stampsOf(draft);
  const [name, edit] = first.split(" ");
  const query = { search: life.name, listener: "echo", limit: 1000 };
  const { entries } = await ask("log.page", { bot: BOT, query });
  const { variables } = await ask("memory.variables", { bot: BOT, search: "count" });
  return {
    notices: (await ask("notices.list", {})).map(({ text }) => text),
    whole: name === life.name && first === last && draft.listeners.length === LISTENERS + 2,
    editsLost: lostSince(life.edits[Number(edit) + 1]),
    logLost: lostSince(life.lines[entries.filter(({ kind }) => kind === "message").length]),
    forgotten: Math.max(0, life.count - Number(variables[0]?.value ?? 0)),
  };
}

interface Rig {
  home: string;
  port: number;
  random(): number;
}

/**
 * Kills Earshot outright while it is edited, talked to and published. After every third kill it is killed once more,
 * while it starts and recovers. Each time the bot has to come back to its channel by itself.
 */
export function runKills(count: number, seed: number): Promise<KillRound[]> {
  return tidily(async (later) => {
    const { port, stop } = await startNgircd();
    later(stop);
    const { path: home, remove } = createTemporaryFolder("kills");
    later(remove);
    const rig = { home, port, random: seededRandom(seed) };
    const began = performance.now();
    let served = startServed(home);
    later(() => served.end());
    let ask = await served.connect();
    const startTakes = performance.now() - began;
    await addBot(ask, echoBot(BOT, { irc: ircAccount(port, [CHANNEL]) }, LISTENERS));
    await untilJoined(ask, 1);

    const rounds: KillRound[] = [];
    for (let n = 0; n < count; n++) {
      const life: Life = { name: `life${n}x`, edits: [], lines: [], count: 0 };
      await workUntilKilled(served, ask, rig, life);
      if (n % 3 === 2) {
        served = startServed(home);
        await sleep(startTakes * (0.7 + rig.random()));
        await served.end("SIGKILL");
      }
      const autopsy = examine(home);
      served = startServed(home);
      ask = await served.connect();
      await untilJoined(ask, 1);
      rounds.push({ ...autopsy, ...(await takeStock(ask, life)) });
    }
    return rounds;
  });
}
