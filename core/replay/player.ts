import { createManualClock } from "../clock";
import { createEngine } from "../engine/create-engine";
import type { Decision, Program } from "../engine/engine";
import type { Stimulus } from "../message";
import { seededRandom } from "../random";
import type { Scripts } from "../scripts";
import { createMemoryStore } from "../store";
import type { Deed } from "./types";

/** So that a listener that keeps putting itself off does not run through years of silence. */
const MOST_MOMENTS = 200;

export interface Take {
  decision?: Decision;
  /** `others` are the texts that chance could have picked instead. */
  deeds: Array<{ deed: Deed; others?: string[] }>;
}

/** An engine with a memory and a clock of its own, and with no way to reach anything. */
export interface Player {
  /** Lets time pass. Like `hear`, it gives a promise only if it has to wait, since most messages do nothing. */
  moveTo(time: number): Take | Promise<Take>;
  hear(stimulus: Stimulus, seed: number): Take | Promise<Take>;
  stop(): Promise<void>;
}

export const NOTHING: Take = { deeds: [] };

export function createPlayer(program: Program, scripts: Scripts): Player {
  const clock = createManualClock(0);
  let deeds: Take["deeds"] = [];
  let seed = 0;
  let random: (() => number) | undefined;
  let notBefore = 0;

  /** Working out the other texts must not use up the numbers of the real ones. */
  function aside(others: () => string[]): string[] {
    const real = random;
    random = seededRandom(seed);
    const texts = others();
    random = real;
    return texts;
  }

  const engine = createEngine(program, {
    clock: { now: clock.now, at: (time, callback) => clock.at(Math.max(time, notBefore), callback) },
    store: createMemoryStore(),
    scripts,
    random() {
      random ??= seededRandom(seed);
      return random();
    },
    say: (speech, { listener }, others) =>
      deeds.push({ deed: { kind: "speech", listener, speech }, others: others && aside(others) }),
    async perform(account, command, { listener }) {
      deeds.push({ deed: { kind: "command", listener, account, command } });
    },
    note({ kind, text }, { listener }) {
      if (kind !== "did") deeds.push({ deed: { kind, listener, text } });
    },
  });
  engine.start({ schedules: false });

  function take(decision?: Decision): Take {
    if (deeds.length === 0 && !decision?.running) return NOTHING;
    const taken = { decision, deeds };
    deeds = [];
    return taken;
  }

  function reseed(next: number): void {
    seed = next;
    random = undefined;
  }

  const isDue = (time: number): boolean => (clock.next() ?? Infinity) <= time;

  async function runDue(time: number): Promise<Take> {
    for (let moments = 0; isDue(time); moments++) {
      if (moments >= MOST_MOMENTS) notBefore = time + 1;
      const moment = Math.max(clock.next() ?? 0, clock.now());
      reseed(moment);
      // One timer can set another for the same moment, so that too has to end.
      notBefore = Math.max(notBefore, moment + 1);
      clock.moveTo(moment);
      await engine.idle();
    }
    clock.moveTo(time);
    return take();
  }

  return {
    moveTo(time) {
      if (isDue(time)) return runDue(time);
      clock.moveTo(time);
      return NOTHING;
    },
    hear(stimulus, next) {
      reseed(next);
      const decision = engine.hear(stimulus);
      return decision.done ? decision.done.then(() => take(decision)) : take(decision);
    },
    stop: engine.stop,
  };
}
