import { readBot } from "../bot/read";
import type { ChatCommand, Speech } from "../chat";
import { createManualClock, type ManualClock } from "../clock";
import { parseDuration } from "../duration";
import { seededRandom } from "../random";
import type { Cue } from "../saved-tests/schema";
import type { Scripts } from "../scripts";
import { createMemoryStore, type Store } from "../store";
import { createEngine } from "./create-engine";
import { stimulusOf } from "./cue";
import type { Decision, Engine, Note, Ports, Program } from "./engine";
import { compileProgram } from "./program";

/** For bots that have no script. */
export const NO_SCRIPTS: Scripts = {
  run() {
    throw new Error("This test has no sandbox.");
  },
  check: () => undefined,
};

/** A bot file, of which the first lines may be left out, compiled. */
export function programOf(yaml: string, scripts = NO_SCRIPTS): Program {
  const { bot, problems } = readBot(/^format:/m.test(yaml) ? yaml : `format: 1\nname: Dewey\n${yaml}`);
  if (!bot || problems.length > 0)
    throw new Error(problems.map(({ line, message }) => `${line}: ${message}`).join("\n"));
  return compileProgram(bot, { scripts });
}

/** A started engine for tests, which keeps all that it says and does. */
export interface Rig {
  engine: Engine;
  store: Store;
  clock: ManualClock;
  speeches: Speech[];
  commands: Array<[account: string, command: ChatCommand]>;
  notes: Note[];
  hear(cue: Cue): Decision;
  /** What the bot says at once to a message, from ann in private unless the cue says otherwise. */
  say(text: string, cue?: Cue): string[];
  /** What it says while this much time passes. */
  wait(duration: string): string[];
  failures(): string[];
}

export function rigOf(yaml: string, given: Partial<Ports> & { clock?: ManualClock } = {}): Rig {
  const { clock = createManualClock(Date.parse("2026-04-20T17:00:00Z")), store = createMemoryStore() } = given;
  const { scripts = NO_SCRIPTS } = given;
  const program = programOf(yaml, scripts);
  const [speeches, commands, notes]: [Speech[], Rig["commands"], Note[]] = [[], [], []];
  const engine = createEngine(program, {
    clock,
    store,
    scripts,
    random: seededRandom(1),
    say: (speech) => speeches.push(speech),
    note: (note) => notes.push(note),
    perform: async (account, command) => void commands.push([account, command]),
    ...given,
  });
  engine.start({ schedules: true });

  function hear(cue: Cue): Decision {
    const stimulus = stimulusOf(program.bot, { who: "ann", ...cue }, clock.now());
    if (!stimulus) throw new Error("That cue has nothing to hear.");
    return engine.hear(stimulus);
  }

  function saidDuring(work: () => void): string[] {
    const before = speeches.length;
    work();
    return speeches.slice(before).map(({ text }) => text);
  }

  return {
    ...{ engine, store, clock, speeches, commands, notes, hear },
    say: (text, cue) => saidDuring(() => hear({ text, ...cue })),
    wait: (duration) => saidDuring(() => clock.moveTo(clock.now() + (parseDuration(duration) ?? 0))),
    failures: () => notes.filter(({ kind }) => kind === "failed").map(({ text }) => text),
  };
}
