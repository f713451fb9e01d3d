import type { Json, JsonRecord } from "../../json";
import { LIMITS } from "../../limits";
import { Overrun } from "../../matching/budget";
import type { Scene } from "../../matching/scene";
import { reasonOf } from "../../problem";

/** What the scripts of entities have done for one message. */
export interface Converting {
  /** Milliseconds of computing. */
  time: number;
  /** The entities whose script ran into a limit of the sandbox, and is not run again. */
  stopped: Set<string>;
}

/** In steps of the budget. */
const SCRIPT_COST = 5000;
const MOST_TIME = 2 * LIMITS.computeTime;
const TOO_SLOW = `Matching was cut short at the limit of ${MOST_TIME} ms for the convert scripts of one message.`;

/** Runs an entity's script on what it read. Undefined rejects. */
export function convert(name: string, script: string, match: JsonRecord, scene: Scene): Json | undefined {
  scene.converting ??= { time: 0, stopped: new Set() };
  const tally = scene.converting;
  if (tally.stopped.has(name)) throw new Overrun(scene.trouble);
  if (tally.time >= MOST_TIME) throw new Overrun(TOO_SLOW);
  scene.budget.spend(SCRIPT_COST);

  const now = scene.message.when;
  const onSpent = (time: number): void => {
    tally.time += time;
  };
  try {
    const value = scene.setting.scripts.run(script, { match }, { now, random: randomFrom(now), onSpent });
    return value === null || value === false ? undefined : value;
  } catch (error) {
    scene.trouble ??= `The entity “${name}” could not convert what it read. ${reasonOf(error)}`;
    if (reasonOf(error).startsWith("The script was stopped")) tally.stopped.add(name);
    return undefined;
  }
}

/** The same message at the same time must match the same way, in an explanation as in a replay. */
function randomFrom(now: number): () => number {
  let seed = (Math.abs(Math.trunc(now)) % 2_147_483_646) + 1;
  return () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
}
