import type { Json, JsonRecord } from "../../json";
import { LIMITS } from "../../limits";
import { Overrun } from "../../matching/budget";
import type { Scene } from "../../matching/scene";
import { reasonOf } from "../../problem";

/** What the script of one entity has done for one message. */
export interface Converting {
  runs: number;
  /** In milliseconds on the clock. A busy machine holds up some runs, but a slow script is slow in all of them. */
  fastest: number;
  /** It ran into a limit of the sandbox, and is not run again. */
  stopped: boolean;
}

/** In steps of the budget. */
const SCRIPT_COST = 5000;
const MOST_TIME = 2 * LIMITS.computeTime;
/** So few runs could all have been held up. */
const FEW_RUNS = 2;
const TOO_SLOW = `Matching was cut short at the limit of ${MOST_TIME} ms for the convert scripts of one message.`;

/** Runs an entity's script on what it read. Undefined rejects. */
export function convert(name: string, script: string, match: JsonRecord, scene: Scene): Json | undefined {
  scene.converting ??= new Map();
  const tally = scene.converting.get(name) ?? { runs: 0, fastest: Infinity, stopped: false };
  if (tally.stopped) throw new Overrun(scene.trouble);
  if (timeSpent(scene.converting.values()) >= MOST_TIME) throw new Overrun(TOO_SLOW);
  scene.budget.spend(SCRIPT_COST);
  scene.converting.set(name, tally);

  const now = scene.message.when;
  const start = performance.now();
  try {
    const value = scene.setting.scripts.run(script, { match }, { now, random: randomFrom(now) });
    return value === null || value === false ? undefined : value;
  } catch (error) {
    scene.trouble ??= `The entity “${name}” could not convert what it read. ${reasonOf(error)}`;
    tally.stopped = reasonOf(error).startsWith("The script was stopped");
    return undefined;
  } finally {
    tally.runs++;
    tally.fastest = Math.min(tally.fastest, performance.now() - start);
  }
}

function timeSpent(tallies: Iterable<Converting>): number {
  let time = 0;
  for (const { runs, fastest, stopped } of tallies)
    time += (runs > FEW_RUNS ? runs * fastest : 0) + (stopped ? LIMITS.computeTime : 0);
  return time;
}

/** The same message at the same time must match the same way, in an explanation as in a replay. */
function randomFrom(now: number): () => number {
  let seed = (Math.abs(Math.trunc(now)) % 2_147_483_646) + 1;
  return () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
}
