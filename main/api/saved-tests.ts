import { setImmediate as breathe } from "node:timers/promises";
import type { Handlers } from "../../core/api/contract";
import type { savedTestRequests } from "../../core/api/saved-tests";
import { runSavedTest, type TestResult } from "../../core/saved-tests/run";
import type { Draft } from "../bots/draft";
import type { Host } from "../host/host";

/** In milliseconds: how long live bots and edits may be kept waiting. */
const SLICE = 8;

export function savedTestHandlers(host: Host): Handlers<typeof savedTestRequests> {
  let stopped = false;
  host.onStop(() => {
    stopped = true;
  });

  async function runAll(draft: Draft): Promise<TestResult[] | undefined> {
    const { bot } = draft;
    const overtaken = new Error("The draft has changed.");
    let sliceEnds = 0;

    async function giveWay(): Promise<void> {
      if (performance.now() < sliceEnds) return;
      await breathe();
      if (stopped || draft.bot !== bot) throw overtaken;
      sliceEnds = performance.now() + SLICE;
    }

    const [program, scripts] = await Promise.all([draft.fullProgram(), host.scripts()]);
    const results: TestResult[] = [];
    try {
      for (const test of bot.tests ?? []) results.push(await runSavedTest(program, test, scripts, giveWay));
      return results;
    } catch (error) {
      if (error === overtaken) return undefined;
      throw error;
    }
  }

  return { "tests.run": ({ bot }) => runAll(host.bots.get(bot).draft) };
}
