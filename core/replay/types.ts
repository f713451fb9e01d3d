import type { ChatCommand, Speech } from "../chat";
import type { Mark } from "../matching/matcher";
import type { Message, Stimulus } from "../message";

/** Something that a listener would do that shows outside the bot. */
export type Deed = { listener: string } & (
  | { kind: "speech"; speech: Speech }
  | { kind: "command"; account: string; command: ChatCommand }
  /** An outside action, which a replay only names, or an action that failed. */
  | { kind: "skipped" | "failed"; text: string }
);

/** What one version of a bot made of one stimulus. */
export interface Outcome {
  /** The listeners that ran. */
  listeners: string[];
  /** The words that the winner matched. */
  marks: Mark[];
  deeds: Deed[];
}

export const CHANGES = ["new", "lost", "different"] as const;
/** Newly answered, no longer answered, answered differently. An answer in place of a fallback's is new. */
export type Change = (typeof CHANGES)[number];

export interface ReplayRow {
  change: Change;
  time: number;
  /** Absent for what came due by itself: a timeout, or something put off until later. */
  stimulus?: Stimulus;
  /** The id of its entry, when a log was replayed. */
  entry?: number;
  before: Outcome;
  after: Outcome;
}

/** How many times a listener would speak. */
export interface ListenerTally {
  listener: string;
  before: number;
  after: number;
}

/** With no older version to compare with, `before` is silence, and so all that the bot would say is `new`. */
export interface ReplayReport {
  /** How many messages were replayed, and how many events, notifier calls and schedules. */
  messages: number;
  events: number;
  changes: Record<Change, number>;
  /** Answered, and alike by both. */
  same: number;
  /** The most talkative first. One that never speaks is left out. */
  listeners: ListenerTally[];
  /** Oldest first. */
  rows: ReplayRow[];
}

/** Something from the past to play again. */
export interface Past {
  stimulus: Stimulus;
  entry?: number;
}

/** The past messages that one listener would hear, leaving aside cooldowns and other listeners. */
export interface Catches {
  count: number;
  /** How many messages were looked at. */
  of: number;
  /** The latest few that differ, latest first. */
  samples: Array<{ message: Message; entry?: number; marks: Mark[] }>;
}
