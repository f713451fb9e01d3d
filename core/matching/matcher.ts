import type { Listener } from "../bot/schema";
import type { Json, JsonRecord } from "../json";
import type { Message, Stimulus } from "../message";
import type { Problem, Span } from "../problem";

export type TriggerKind =
  "phrases" | "commands" | "exact" | "regex" | "examples" | "fallback" | "event" | "notifier" | "schedule";

/** Words of a message that a match used. Offsets are into `what`, as it was sent. */
export interface Mark extends Span {
  /** The capture that they went into; absent for literal words. */
  name?: string;
  entity?: string;
}

export interface Match {
  listener: Listener;
  trigger: TriggerKind;
  /** Which of the trigger's phrases, commands or expressions matched. */
  index: number;
  /** The captures by name. */
  values: JsonRecord;
  /** A regular expression's groups by number. */
  captures?: Array<string | null>;
  /** How many words count for it in the ranking. */
  words: number;
  /** Worked out on first use, so a copy made by spreading lacks it. */
  readonly marks: Mark[];
}

/** Why a listener that is otherwise in order cannot run just now. */
export type Hold = { kind: "cooldown"; until: number } | { kind: "switched-off" };

/** What the matcher must know of the bot's changing state, for one stimulus. */
export interface Situation {
  /** Whether a context declared with `per` is entered. */
  entered(context: string): boolean;
  /** Asked only about listeners that match. It also decides about one with `enabled: false`. */
  hold(listener: Listener): Hold | undefined;
}

export interface ExplainedMatch {
  listener: string;
  trigger: TriggerKind;
  /** The phrase, command or expression as written. */
  pattern: string;
  values: JsonRecord;
  marks: Mark[];
  words: number;
  /** For `examples`: from 0 to 1. */
  confidence?: number;
}

export interface Loser extends ExplainedMatch {
  cause: "context" | "ranking" | "cooldown" | "switched-off" | "unsure";
  /** In plain words: "Needs the context general." */
  reason: string;
}

export interface NearMiss {
  listener: string;
  pattern: string;
  /** The words that did match. */
  marks: Mark[];
  /** The word of the message at which it failed; absent when the message ran out. */
  failedAt?: Span;
  /** In plain words: "Lacks “what is for”." */
  reason: string;
}

/** Why a stimulus was answered as it was. Plain data, so that it can be sent to the window. */
export interface Explanation {
  /** The contexts that held. */
  contexts: string[];
  /** The listeners that run, in order. */
  winners: ExplainedMatch[];
  losers: Loser[];
  /** Nearest first. */
  nearMisses: NearMiss[];
  /** Why the message was not matched at all, or not to the end: the limit that it passed, or a failed `convert`. */
  refusal?: string;
}

export interface Found extends Span {
  entity: string;
  value: Json;
}

/** A bot's triggers, entities and contexts, compiled. It has no state that changes. */
export interface Matcher {
  /** Mistakes in triggers, entities, contexts and synonyms. A listener with an error matches nothing. */
  readonly problems: readonly Problem[];
  /** The matches that may run, in winning order, one for each listener at most. */
  match(stimulus: Stimulus, situation: Situation): Match[];
  explain(stimulus: Stimulus, situation: Situation): Explanation;
  /** Whether the context `conversation` holds. */
  isAddressed(message: Message): boolean;
  /** The text less the prefix or the address to the bot, and less outer spaces. */
  bodyOf(message: Message): string;
  /** Whether this sender, here and now, could set the listener off by addressing the bot: for the built-in help. */
  admits(listener: Listener, message: Message, situation: Situation): boolean;
  /** Where an entity occurs in a message, left to right, longest first and without overlaps. */
  find(entity: string, message: Message): Found[];
  /** Sentences that a phrase hears, the plainest first. None for a phrase with a mistake. */
  samples(phrase: string, most: number): string[];
  /** A phrase for a message, with its dates, numbers and entities as captures. */
  suggest(message: Message): string;
  /** Warnings about listeners that overlap or can never win. Lazy, so that a caller can take them in slices. */
  overlaps(): Iterable<Problem | undefined>;
}
