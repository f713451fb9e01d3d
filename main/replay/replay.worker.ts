import { isDeepStrictEqual } from "node:util";
import type { Bot } from "../../core/bot/schema";
import type { Program } from "../../core/engine/engine";
import { compileProgram } from "../../core/engine/program";
import type { Progress } from "../../core/log/import/types";
import { createReplay } from "../../core/replay/replay";
import { learnExamples } from "../examples/learn";
import { type Stoppable, signalOf, throwIfStopped } from "../log/stoppable-job";
import { serveJob } from "../workers/job";
import { compileWithScripts } from "./late-scripts";
import type { ReplayJob, ReplayResult } from "./run-replay";
import { readFiles, slicesOfLog } from "./sources";

const REPORT_EVERY = 50;

function* untilStopped<T>(items: T[], stop: Int32Array): Generator<T> {
  for (const item of items) {
    throwIfStopped(stop);
    yield item;
  }
}

/** Makes what two versions have in common the very same objects, so that it is compiled only once. */
function sharingWith(bot: Bot, other: Bot): Bot {
  const known = new Map(bot.listeners.map((listener) => [JSON.stringify(listener), listener]));
  const listeners = other.listeners.map((listener) => known.get(JSON.stringify(listener)) ?? listener);
  return {
    ...other,
    listeners,
    entities: isDeepStrictEqual(bot.entities, other.entities) ? bot.entities : other.entities,
    synonyms: isDeepStrictEqual(bot.synonyms, other.synonyms) ? bot.synonyms : other.synonyms,
  };
}

void serveJob<Stoppable<ReplayJob>, ReplayResult, Progress>(
  async ({ bot, against, source, mostRows, cacheFolder, stop }, report) => {
    const signal = signalOf(stop);
    const { slices, files } =
      source.kind === "log"
        ? { slices: slicesOfLog(source), files: [] }
        : await readFiles(source, () => throwIfStopped(stop));
    const { compiled, scripts } = await compileWithScripts(async (scripts) => {
      const compile = async (version: Bot, previous?: Program): Promise<Program> =>
        compileProgram(version, {
          scripts,
          previous,
          classifier: await learnExamples(version, { cacheFolder, signal }),
        });
      const program = await compile(bot);
      return { program, against: against && (await compile(sharingWith(bot, against), program)) };
    });
    const replay = createReplay({ ...compiled, scripts, mostRows });
    let reportedAt = 0;
    for (const { past, done, total } of slices) {
      await replay.play(untilStopped(past, stop));
      if (done < total && performance.now() - reportedAt < REPORT_EVERY) continue;
      reportedAt = performance.now();
      report({ done, total });
    }
    return { ...(await replay.finish()), files };
  },
);
