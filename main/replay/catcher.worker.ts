import { setImmediate as nextTurn } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { type Bot, FORMAT } from "../../core/bot/schema";
import type { Classifier } from "../../core/examples/classifier";
import { compileMatcher } from "../../core/matching/compile";
import type { Matcher } from "../../core/matching/matcher";
import { reasonOf } from "../../core/problem";
import { countCatches } from "../../core/replay/catches";
import type { Catches } from "../../core/replay/types";
import { examplesKey, learnExamples } from "../examples/learn";
import { createScripts } from "../scripts/sandbox";
import type { CatcherAnswer, CatcherRequest } from "./catcher";
import { followRecentChat } from "./recent-chat";

const recentChat = followRecentChat(workerData);
const sandbox = createScripts();
let current: Bot | undefined = { format: FORMAT, name: "", listeners: [] };
let lesson: { key: string; cancel: AbortController; learnt: Promise<Classifier | undefined> } | undefined;
let previous: Matcher | undefined;

/** Learns again only when the examples have changed, and drops a lesson that is out of date. */
function classifierFor(bot: Bot): Promise<Classifier | undefined> {
  const key = examplesKey(bot);
  if (lesson?.key !== key) {
    lesson?.cancel.abort();
    const cancel = new AbortController();
    lesson = { key, cancel, learnt: learnExamples(bot, { signal: cancel.signal }) };
  }
  return lesson.learnt;
}

/** Gives up as soon as `bot` is no longer the one that was last asked about. */
async function count(bot: Bot): Promise<Catches | undefined> {
  const scripts = await sandbox;
  await nextTurn();
  if (bot !== current) return undefined;
  previous = compileMatcher(bot, { scripts, previous, classifier: await classifierFor(bot) });
  const counting = countCatches(bot, previous, recentChat());
  while (bot === current) {
    const { done, value } = counting.next();
    if (done) return value;
    await nextTurn();
  }
  return undefined;
}

parentPort?.on("message", (request: CatcherRequest) => {
  if (request.kind === "stop" || !current) {
    current = undefined;
    lesson?.cancel.abort();
    parentPort?.close();
    return;
  }
  const { serial, changed, listeners } = request;
  const answer = (reply: CatcherAnswer): void => parentPort?.postMessage(reply);
  current = { ...current, ...changed, listeners };
  count(current).then(
    (catches) => catches && answer({ serial, catches }),
    (error) => answer({ serial, reason: reasonOf(error) }),
  );
});
