import type { ChatCommand, Speech } from "../chat";
import type { Stimulus } from "../message";
import type { Outside } from "../outside";
import type { Cue } from "../saved-tests/schema";
import type { Scripts } from "../scripts";
import type { Store } from "../store";
import type { Cause, Decision, Note, Program } from "./engine";

/** Something that the bot did, as the ports were told. */
export type Effect = {
  cause: Cause;
  when: number;
} /** `others` are the texts that chance could have picked instead. */ & (
  | { kind: "speech"; speech: Speech; others?: string[] }
  | { kind: "command"; account: string; command: ChatCommand }
  | { kind: "note"; note: Note }
);

export interface Turn {
  /** Both are absent for a cue that only lets time pass; the stimulus also for a sender whom the account never answers. */
  stimulus?: Stimulus;
  decision?: Decision;
  /** Includes what came due while the clock moved to the cue's time. */
  effects: Effect[];
}

export interface RehearsalOptions {
  scripts: Scripts;
  /** The time of a cue without `at`, until some cue sets the clock. */
  now(): number;
  random(): number;
  /** Given only when outside actions are to be performed for real. */
  outside?(): Outside | undefined;
}

/** An engine with a memory and a clock of its own that sends nothing: for Try, `hear` and saved tests. */
export interface Rehearsal {
  readonly store: Store;
  /** Rejects, in plain words, a cue that makes no sense. */
  cue(cue: Cue): Promise<Turn>;
  load(program: Program): void;
  /** Milliseconds until a question times out or something is to be done, if anything waits: a `wait` cue gets there. */
  untilNext(): number | undefined;
}
