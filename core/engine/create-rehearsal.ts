import { refusalOf } from "../accounts/senders";
import type { Bot } from "../bot/schema";
import { createManualClock } from "../clock";
import { parseDuration } from "../duration";
import { own } from "../json";
import type { Stimulus } from "../message";
import type { Cue } from "../saved-tests/schema";
import { createMemoryStore } from "../store";
import { readIso } from "../templates/times";
import { createTurns } from "../turns";
import { createEngine } from "./create-engine";
import { stimulusOf } from "./cue";
import type { Program } from "./engine";
import type { Effect, Rehearsal, RehearsalOptions, Turn } from "./rehearsal";

const LONGEST_WAIT = 100 * 365 * 86_400_000;
/** So that a wait over a listener that keeps putting itself off does not hold up everything else. */
const MOST_MOMENTS = 2000;

function readAt(at: string, timezone: string): number {
  const time = readIso(at, timezone);
  if (time === undefined) throw new Error(`“${at}” is not a time. Write it like 2026-04-20T17:00:00Z.`);
  return time;
}

function readWait(wait: string): number {
  const length = parseDuration(wait);
  if (length === undefined) throw new Error(`“${wait}” is not a length of time. Write it like 30s, 10m or 2h.`);
  if (length > LONGEST_WAIT) throw new Error("A wait can be 100 years at most.");
  return length;
}

/** Live, it is the connection that keeps such a message from the engine. */
function refusalOfSender(bot: Bot, stimulus: Stimulus): string | undefined {
  if (stimulus.kind !== "message" || stimulus.origin.kind === "source") return undefined;
  const account = own(bot.accounts, stimulus.origin.id);
  return account && refusalOf(account, stimulus.who, (name) => name.toLowerCase());
}

export function createRehearsal(first: Program, options: RehearsalOptions): Rehearsal {
  let program = first;
  let effects: Effect[] = [];
  const inTurn = createTurns();
  /** The clock follows `options.now`, ahead by the waits so far, until a cue sets it. */
  let ahead: number | undefined = 0;
  const clock = createManualClock(options.now());
  const store = createMemoryStore();
  const engine = createEngine(program, {
    clock,
    store,
    scripts: options.scripts,
    random: () => options.random(),
    get outside() {
      return options.outside?.();
    },
    say: (speech, cause, others) =>
      effects.push({ kind: "speech", speech, cause, when: clock.now(), ...(others && { others: others() }) }),
    note: (note, cause) => effects.push({ kind: "note", note, cause, when: clock.now() }),
    async perform(account, command, cause) {
      effects.push({ kind: "command", account, command, cause, when: clock.now() });
    },
  });
  engine.start({ schedules: false });

  const present = (): number => (ahead === undefined ? clock.now() : options.now() + ahead);

  /** Moment by moment, since what is done at one can plan something for the next. */
  async function moveTo(time: number): Promise<void> {
    for (let moments = 0, next = clock.next(); next !== undefined && next <= time; next = clock.next()) {
      if (++moments > MOST_MOMENTS)
        throw new Error(`More than ${MOST_MOMENTS} things came due. Let less time pass at once.`);
      clock.moveTo(Math.max(next, clock.now()));
      await engine.idle();
    }
    clock.moveTo(time);
  }

  async function take(cue: Cue): Promise<Turn> {
    const wait = cue.wait === undefined ? 0 : readWait(cue.wait);
    const time = (cue.at === undefined ? present() : readAt(cue.at, program.timezone)) + wait;
    const stimulus = stimulusOf(program.bot, cue, time);
    ahead = ahead === undefined || cue.at !== undefined ? undefined : ahead + wait;
    effects = [];
    await moveTo(time);
    if (!stimulus) return { effects };
    // Someone who was not named is whoever tries the bot out, and is always heard.
    const refusal = cue.who ? refusalOfSender(program.bot, stimulus) : undefined;
    if (refusal) {
      effects.push({ kind: "note", note: { kind: "did", text: refusal }, cause: { listener: "" }, when: time });
      return { decision: { matches: [], running: 0, circumstances: {}, refusal }, effects };
    }
    // A turn is plain data, so it leaves the promise behind.
    const { done, ...decision } = engine.hear(stimulus);
    await done;
    await moveTo(time);
    return { stimulus, decision, effects };
  }

  return {
    store,
    cue: (cue) => inTurn(() => take(cue)),
    load(next) {
      program = next;
      engine.load(next);
    },
    untilNext() {
      const next = clock.next();
      return next === undefined ? undefined : Math.max(next - present(), 0);
    },
  };
}
