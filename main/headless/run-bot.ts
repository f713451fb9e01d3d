import { once } from "node:events";
import type { Bot } from "../../core/bot/schema";
import { reasonOf } from "../../core/problem";
import { createScripts } from "../scripts/sandbox";
import { loadForRun } from "./run-loader";
import { openSession, type RunOptions, type Session } from "./run-session";
import { UsageError } from "./usage-error";
import { watchFile } from "./watch-file";

/** Runs a bot from its file, and follows that file, until the signal. Rejects, in plain words, if it cannot go on. */
export async function runBot(options: RunOptions): Promise<void> {
  const { path, journal, signal } = options;
  const interrupted = once(signal, "abort");
  const scripts = await createScripts();
  let session: Session | undefined;

  async function start(): Promise<Session> {
    const first = await loadForRun(options, scripts);
    if (!first) throw new Error(`${path} has errors, so it was not started.`);
    assertReachable(first.bot);
    session = await openSession(first, scripts, options);
    return session;
  }

  async function reload(): Promise<void> {
    if (!session || signal.aborted) return;
    const kept = "The version that was running stays in place.";
    try {
      const next = await loadForRun(options, scripts);
      if (next) session?.load(next);
      else journal.complain(`${path} has errors. ${kept}`);
    } catch (error) {
      if (!signal.aborted) journal.complain(`${path} was not loaded. ${reasonOf(error)} ${kept}`);
    }
  }

  // Watched from before the first reading, so that no change falls between the two.
  let loading: Promise<unknown> = Promise.resolve();
  const unwatch = watchFile(path, () => {
    loading = loading.then(reload, () => {});
  });
  try {
    const starting = start();
    loading = starting;
    await Promise.race([interrupted, (await starting).stranded]);
    journal.tell("Stopping.");
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    unwatch();
    const last = session;
    session = undefined;
    await last?.stop();
  }
}

function assertReachable({ name, accounts, sources, listeners }: Bot): void {
  const hasFeeds = Object.keys({ ...accounts, ...sources }).length > 0;
  if (hasFeeds || listeners.some(({ notifier, schedule }) => notifier?.length || schedule?.length)) return;
  throw new UsageError(`${name} has no account to connect. Add one to the file, or give -s SERVER.`);
}
