import type { Fields, Values } from "../form/field";
import type { JsonRecord } from "../json";
import type { Capture } from "../language/captures";
import { type Mistake, quotedChoice } from "../language/mistake";
import type { Sampler } from "../language/samples";
import type { Synonyms } from "../language/synonyms";
import type { Mark, NearMiss, TriggerKind } from "../matching/matcher";
import type { Scene } from "../matching/scene";
import type { Skeleton } from "../matching/skeleton";
import type { Message, Stimulus } from "../message";

/** What a pattern found in a message. */
export interface Hit {
  words: number;
  values: JsonRecord;
  captures?: Array<string | null>;
  marks(): Mark[];
}

export type Miss = Omit<NearMiss, "listener" | "pattern">;

/** A pattern that looks at the words of a message. */
export interface TextPattern {
  stage: "text";
  /** The index offers it only the messages that have one of these. An empty one is in every message. */
  skeletons: readonly Skeleton[];
  /** The words by which a message comes near it, where the skeletons have too few of them. */
  resembles?: readonly Skeleton[];
  /** An entity that is in whatever it hears. Its entries can stand in for an empty skeleton. */
  needs?: string;
  hear(scene: Scene): Hit | undefined;
  /** How a message that it did not hear falls short. */
  miss?(scene: Scene): Miss | undefined;
  /** Private messages that it hears, and whether they are all that it hears, give or take other words around them. */
  samples?(sampler: Sampler, most: number): { texts: string[]; complete: boolean };
}

/** One phrase, command or other item of a trigger, compiled. The stages are tried in this order. */
export type Pattern =
  | TextPattern
  | { stage: "examples" }
  | { stage: "fallback" }
  /** `key` is the same for patterns that fire together. */
  | { stage: "signal"; key?: string; fires(stimulus: Exclude<Stimulus, Message>, listener: string): boolean };

export interface CompiledPattern {
  /** Absent after an error, and where an earlier item stands for them all. */
  pattern?: Pattern;
  mistakes?: Mistake[];
  captures?: Capture[];
}

/** A way to set a listener off. */
export interface Trigger<F extends Fields = Fields> {
  /** Its key in a listener. */
  id: TriggerKind;
  label: string;
  /** One sentence for the menu of triggers. */
  description: string;
  /** The keys that it adds to a listener, with their schema and form. */
  fields: F;
  /** Its phrases, commands or other items. None when the listener does not use it. */
  items(listener: Values<F>): readonly string[];
  /** One line that says what sets the listener off. */
  summary(listener: Values<F>): string;
  compile(item: string, listener: Values<F>, tools: { synonyms: Synonyms; index: number }): CompiledPattern;
}

/** The first items, quoted, for a summary. */
export function firstFew(items: readonly string[] = []): string {
  const rest = items.length - 2;
  return rest > 0
    ? `${items
        .slice(0, 2)
        .map((item) => `“${item}”`)
        .join(", ")} or ${rest} more`
    : quotedChoice(items);
}
