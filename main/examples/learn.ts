import { createHash } from "node:crypto";
import type { Bot } from "../../core/bot/schema";
import type { Classifier, ExampleSet } from "../../core/examples/classifier";
import { classifierOf, LEARNER_VERSION, type Model } from "../../core/examples/model";
import { runJob } from "../workers/job";
import { keepModel, readModel } from "./cache";

/**
 * What a bot's `examples` teach: from the cache, or else learnt on a thread of its own. Nothing, for a bot that has
 * none. Aborting rejects with the signal's reason.
 */
export async function learnExamples(
  bot: Bot,
  { cacheFolder, signal }: { cacheFolder?: string; signal?: AbortSignal } = {},
): Promise<Classifier | undefined> {
  const sets = setsOf(bot);
  if (sets.length === 0) return undefined;
  const key = examplesKey(bot);
  let model = cacheFolder ? await readModel(cacheFolder, key) : undefined;
  if (!model) {
    model = await runJob<ExampleSet[], Model>("train", import.meta.url, sets, { signal });
    if (cacheFolder) await keepModel(cacheFolder, key, model);
  }
  signal?.throwIfAborted();
  return classifierOf(model);
}

/** Changes when, and only when, there is something new to learn. */
export function examplesKey(bot: Bot): string {
  return createHash("sha256")
    .update(JSON.stringify([LEARNER_VERSION, setsOf(bot)]))
    .digest("hex");
}

/** Listeners that are switched off count too: one can be switched on while the bot runs. */
function setsOf(bot: Bot): ExampleSet[] {
  return bot.listeners.flatMap(({ id, examples }) => {
    const filled = examples?.filter((example) => example.trim() !== "");
    return filled?.length ? [{ listener: id, examples: filled }] : [];
  });
}
