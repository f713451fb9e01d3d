import type { PhraseStep } from "../language/steps";
import type { Word } from "../language/word";

/** The hashes of the literal words of a phrase, in order, with a `GAP` wherever anything else may come. */
export type Skeleton = readonly number[];
export const GAP = -1;

/** Past these, the rest is left to the walk: the index has only to rule most phrases out. */
const MOST_SKELETONS = 32;
const LONGEST = 24;

type Outline = Array<Word | undefined>;

/** Whatever the steps hear has one of these skeletons. */
export function skeletonsOf(steps: readonly PhraseStep[]): Skeleton[] {
  const [only] = steps;
  return steps.length === 1 && only?.kind === "words" ? [skeletonOf(only.words)] : outlinesOf(steps).map(skeletonOf);
}

/** `undefined` stands for a gap. Signs are left out, unless there are no words: then the first sign stands in. */
export function skeletonOf(outline: Readonly<Outline>): Skeleton {
  if (outline.length <= LONGEST && outline.every((word): word is Word => word?.isWord === true))
    return outline.map(({ hash }) => hash);
  const skeleton: number[] = [];
  const hasWords = outline.some((word) => word?.isWord);
  for (const word of outline) {
    if (!word && skeleton.at(-1) !== GAP) skeleton.push(GAP);
    if (word && (word.isWord || !hasWords)) skeleton.push(word.hash);
    if (skeleton.length >= LONGEST || (word && !hasWords)) break;
  }
  return skeleton.slice(0, skeleton.at(-1) === GAP ? -1 : undefined);
}

/** For a pattern that is looked for anywhere in a message, an opening gap says nothing. */
export function unanchored(skeleton: Skeleton): Skeleton {
  return skeleton[0] === GAP ? skeleton.slice(1) : skeleton;
}

function outlinesOf(steps: readonly PhraseStep[]): Outline[] {
  let outlines: Outline[] = [[]];
  for (const step of steps) {
    const all = endingsOf(step);
    const endings = all.length * outlines.length > MOST_SKELETONS && outlines.length > 1 ? [[undefined]] : all;
    outlines = outlines.flatMap((outline) =>
      outline.length > 4 * LONGEST ? [outline] : endings.map((ending) => outline.concat(ending)),
    );
  }
  return outlines;
}

function endingsOf(step: PhraseStep): ReadonlyArray<Readonly<Outline>> {
  switch (step.kind) {
    case "words":
      return [step.words];
    case "choice":
      // An option that was cut short becomes a gap, since more of it comes before the next step.
      return step.options.flatMap(outlinesOf).map((outline) => (outline.length > 4 * LONGEST ? [undefined] : outline));
    case "entity":
    case "regex":
    case "mention":
      return [[undefined]];
  }
}
