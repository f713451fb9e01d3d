import type { Listener } from "../bot/schema";
import type { JsonRecord } from "../json";
import type { Hit } from "../triggers/trigger";
import type { Contender } from "./contest";
import type { Mark, Match, TriggerKind } from "./matcher";

/** A class, because V8 keeps an object literal's getter, and with it the whole message, until a full collection. */
class LazyMatch implements Match {
  readonly listener: Listener;
  readonly trigger: TriggerKind;
  readonly index: number;
  readonly values: JsonRecord;
  readonly captures: Array<string | null> | undefined;
  readonly words: number;
  readonly #hit: Hit;
  #marks: Mark[] | undefined;

  constructor({ rule, hit }: Contender) {
    this.listener = rule.listener;
    this.trigger = rule.trigger;
    this.index = rule.index;
    this.values = hit.values;
    this.captures = hit.captures;
    this.words = hit.words;
    this.#hit = hit;
  }

  get marks(): Mark[] {
    this.#marks ??= this.#hit.marks();
    return this.#marks;
  }
}

export function matchOf(contender: Contender): Match {
  return new LazyMatch(contender);
}
