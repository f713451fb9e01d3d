import { join } from "node:path";
import type { Bot, Listener } from "../../core/bot/schema";
import { createManualClock } from "../../core/clock";
import { createEngine } from "../../core/engine/create-engine";
import { stimulusOf } from "../../core/engine/cue";
import { compileProgram } from "../../core/engine/program";
import type { Stimulus } from "../../core/message";
import { createScripts } from "../../main/scripts/sandbox";
import { openStore } from "../../main/storage/sqlite-store";
import { createTemporaryFolder } from "../support/temporary-folder";

// What the engine adds to matching, on a made-up bot of 5,000 listeners with its memory in SQLite.
const scripts = await createScripts();
const numbered = Array.from(
  { length: 5000 },
  (_, n): Listener => ({ id: `l${n}`, phrases: [`about topic${n}`], do: [{ reply: `Topic ${n} for {{ who }}.` }] }),
);
const listeners: Listener[] = [
  ...numbered,
  {
    id: "karma",
    commands: ["karma :name"],
    do: [{ add: { "bot.karma[name]": 1 } }, { reply: "{{ bot.karma[name] }}" }],
  },
  { id: "lunch", phrases: ["lunch {{day:core.date}}"], do: [{ reply: '{{ day | date: "%A" }}' }] },
  { id: "shout", commands: ["shout :text"], do: [{ script: "return text.toUpperCase()" }, { reply: "{{ result }}" }] },
];
const bot: Bot = { format: 1, name: "Bench", timezone: "America/Chicago", listeners };

function measure(what: string, times: number, work: (round: number) => void): void {
  const start = process.cpuUsage();
  for (let round = 0; round < times; round++) work(round);
  const { user, system } = process.cpuUsage(start);
  console.log(`${what}: ${((user + system) / 1000 / times).toPrecision(3)} ms of processor time`);
}

let program = compileProgram({ ...bot, listeners: [] }, { scripts });
measure("first compilation", 1, () => {
  program = compileProgram(bot, { scripts });
});
measure("compilation after an edit", 20, (round) => {
  const edited = [{ id: "edited", phrases: [`edit ${round}`] }, ...listeners.slice(1)];
  program = compileProgram({ ...bot, listeners: edited }, { scripts, previous: program });
});

const folder = createTemporaryFolder("engine-bench");
const store = openStore(join(folder.path, "memory.db"), { onTrouble: console.error });
let replies = 0;
const engine = createEngine(program, {
  clock: createManualClock(Date.now()),
  random: Math.random,
  store,
  scripts,
  say: () => replies++,
  perform: async () => {},
  note: ({ text }) => console.error(text),
});

function measureHearing(what: string, times: number, textOf: (round: number) => string): void {
  const heard = Array.from({ length: times }, (_, round) =>
    stimulusOf(bot, { text: textOf(round), where: "#a" }, Date.now()),
  );
  replies = 0;
  measure(what, times, (round) => engine.hear(heard[round] as Stimulus));
  console.log(`  ${replies} replies to ${times} messages`);
}

measureHearing("a message that matches nothing", 50_000, (n) => `has anyone tried release ${n} on a laptop yet?`);
measureHearing("a reply from a template", 20_000, (n) => `bench: about topic${1 + (n % 4999)}`);
measureHearing("a reply with a date", 5000, () => "bench: lunch tomorrow");
measureHearing("a stored count and a reply", 5000, (n) => `!karma nick${n}`);
measureHearing("a script and a reply", 1000, (n) => `!shout word ${n}`);
store.close();
folder.remove();
