import type { Bot, Listener } from "../bot/schema";
import type { ChatCommand, Speech } from "../chat";
import type { Clock } from "../clock";
import type { JsonRecord } from "../json";
import type { Explanation, Hold, Match, Matcher } from "../matching/matcher";
import type { Stimulus } from "../message";
import type { Outside } from "../outside";
import type { Problem } from "../problem";
import type { Scripts } from "../scripts";
import type { Store } from "../store";
import type { Checked } from "./check/step";

/** One version of a bot, compiled and checked. Several engines can share it. */
export interface Program {
  readonly bot: Bot;
  readonly matcher: Matcher;
  /** All of its problems, but for the matcher's `overlaps`. A listener with an error never runs. */
  readonly problems: readonly Problem[];
  /** The listeners that have an error. */
  readonly broken: ReadonlySet<Listener>;
  /** The bot's time zone, or UTC if that is not a real one. */
  readonly timezone: string;
  /** What the next compilation can reuse. */
  readonly work: { matcher: Matcher; checked: ReadonlyMap<Listener, Checked> };
}

/** Why the bot does something. */
export interface Cause {
  listener: string;
  /** The tag given to `hear`; absent for a schedule, a timeout or something done later. */
  tag?: number;
}

/** Something worth a line in the log, other than what is said. */
export interface Note {
  /** `skipped` is an outside action that was shown instead of performed. */
  kind: "did" | "skipped" | "failed";
  text: string;
}

/** All that differs between the live bot, Try, saved tests, replay and the command line. */
export interface Ports {
  clock: Clock;
  /** From 0 up to 1. */
  random(): number;
  store: Store;
  scripts: Scripts;
  /** Absent where outside actions are only shown. */
  outside?: Outside;
  /** `others`, if called at once, gives the texts that chance could have picked instead. */
  say(speech: Speech, cause: Cause, others?: () => string[]): void;
  perform(account: string, command: ChatCommand, cause: Cause): Promise<void>;
  note(note: Note, cause: Cause): void;
}

/** The answers that a `Situation` gave, kept so that a decision can be explained later. */
export interface Circumstances {
  entered?: string[];
  held?: Array<[listener: string, hold: Hold]>;
  /** Listeners with `enabled: false` that an action had switched on. */
  switchedOn?: string[];
}

export interface Decision {
  /** In winning order. */
  matches: Match[];
  /** How many of them run: the winner, and the next after each one that says `continue`. */
  running: number;
  /** Set instead when the message answers this listener's question, or (as `help`) asks for the built-in help. */
  taken?: { by: "question" | "help"; listener: string; values: JsonRecord };
  circumstances: Circumstances;
  /** Why the message was not matched: the limit that it passed. */
  refusal?: string;
  /** Settles, never with an error, once the actions have ended or wait for an answer. Absent if they already have. */
  done?: Promise<void>;
}

export interface Engine {
  /** Decides at once, and runs the actions as far as they go without waiting. */
  hear(stimulus: Stimulus, tag?: number): Decision;
  /** Swaps in another version. Memory, cooldowns, open questions and things to do later all stay. */
  load(program: Program): void;
  /** Arms what waits on the clock: stored timeouts and things to do later, and schedules if asked. */
  start(options: { schedules: boolean }): void;
  /** Settles once no action is running. Absent if none is. */
  idle(): Promise<void> | undefined;
  /** Cancels the timers and waits for running actions. What is stored carries on at the next start. */
  stop(): Promise<void>;
}

/** The explanation of a past decision, given the program that made it. */
export function explainDecision(program: Program, stimulus: Stimulus, past: Circumstances): Explanation {
  return program.matcher.explain(stimulus, {
    entered: (context) => past.entered?.includes(context) ?? false,
    hold: (listener) =>
      past.held?.find(([id]) => id === listener.id)?.[1] ??
      (listener.enabled === false && !past.switchedOn?.includes(listener.id) ? { kind: "switched-off" } : undefined),
  });
}
