import type { Question } from "../../core/api/files";
import { combineChanges } from "../../core/bot/combine";
import { diffBots } from "../../core/bot/diff";
import { newReach } from "../../core/bot/reach";
import type { Bot } from "../../core/bot/schema";

export interface Sides {
  /** What the two last agreed on, if that is known. */
  base: Bot | undefined;
  mine: Bot;
  theirs: Bot;
}

export function combined({ base, mine, theirs }: Sides): Bot | undefined {
  return base && combineChanges(base, mine, theirs);
}

export function questionOf(sides: Sides, about: string): Question {
  const { base, mine, theirs } = sides;
  const myChanges = diffBots(base ?? mine, mine);
  return {
    about,
    mine: myChanges,
    theirs: diffBots(base ?? mine, theirs),
    wants: newReach(mine, theirs),
    combinable: myChanges.length > 0 && combined(sides) !== undefined,
    baseless: base === undefined,
  };
}
