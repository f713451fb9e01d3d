import type { Sampler } from "../language/samples";
import type { PhraseStep } from "../language/steps";
import type { Word } from "../language/word";
import type { Hit, Miss, TextPattern } from "../triggers/trigger";
import { hearPhrase } from "./hear-phrase";
import { hearWords } from "./hear-words";
import { missOfPhrase } from "./phrase-miss";
import type { Scene } from "./scene";
import { type Skeleton, skeletonsOf, unanchored } from "./skeleton";
import { marksOf, valuesOf } from "./trail";

/** A class, because in a large bot each closure on the way to a phrase's words is a miss in the processor's cache. */
export class PhrasePattern implements TextPattern {
  readonly stage = "text";
  readonly skeletons: readonly Skeleton[];
  readonly needs: string | undefined;
  /** When it is nothing but these, anywhere in a message. */
  private readonly words: readonly Word[] | undefined;
  private readonly source: string;
  private readonly steps: readonly PhraseStep[];
  private readonly whole: boolean;

  constructor(source: string, steps: readonly PhraseStep[], whole: boolean) {
    const [first] = steps;
    this.source = source;
    this.steps = steps;
    this.whole = whole;
    this.words = first?.kind === "words" && steps.length === 1 && !whole ? first.words : undefined;
    this.skeletons = skeletonsOf(steps).map(unanchored);
    this.needs = steps.map((step) => (step.kind === "entity" ? step.entity : undefined)).find(isOwnEntity);
  }

  hear(scene: Scene): Hit | undefined {
    if (!this.words) {
      const thread = hearPhrase(this.steps, this.whole, scene);
      return thread && { words: thread.words, values: valuesOf(thread, scene), marks: () => marksOf(thread, scene) };
    }
    return hearWords(this.words, scene);
  }

  miss(scene: Scene): Miss | undefined {
    return missOfPhrase(this.steps, this.whole, scene);
  }

  samples(sampler: Sampler, most: number): { texts: string[]; complete: boolean } {
    const texts = sampler.phrase(this.source, most + 1);
    return { texts: texts.slice(0, most), complete: texts.length <= most && !/\{\{|\(\?/.test(this.source) };
  }
}

function isOwnEntity(name: string | undefined): boolean {
  return name !== undefined && !name.startsWith("core.");
}
