import { join } from "node:path";
import type { Bot } from "../../core/bot/schema";
import { createEngine } from "../../core/engine/create-engine";
import type { Decision, Program } from "../../core/engine/engine";
import type { Json } from "../../core/json";
import type { Stimulus } from "../../core/message";
import type { NotifierStatus } from "../../core/notifiers/status";
import type { Grants } from "../../core/outside";
import { reasonOf } from "../../core/problem";
import type { Scripts } from "../../core/scripts";
import type { SourceStatus } from "../../core/sources/status";
import { rawCommandOf } from "../../core/triggers/event-names";
import { serveControl } from "../notifiers/control";
import { runNotifiers } from "../notifiers/run-notifiers";
import { createOutside } from "../outside/create-outside";
import { runSources } from "../sources/run-sources";
import { takeLock } from "../storage/lock";
import { createLiveAccounts, type LiveAccounts, type LiveAccountsOptions } from "./live-accounts";

/** A published version, compiled. */
export interface Release {
  number: number;
  program: Program;
}

export interface LiveBotOptions extends Omit<LiveAccountsOptions, "hear"> {
  /** The bot's data folder. */
  folder: string;
  scripts: Scripts;
  grants(): Grants;
  namedSecret(name: string): string | undefined;
  /** The state of a source, a queue or the webhook has changed. */
  onSources?(): void;
  /** Actions have run, so the memory may have changed. */
  onActed?(): void;
}

/** A bot at work: its engine, with the accounts, sources and notifiers that feed it. The app and `run` share this. */
export interface LiveBot {
  readonly accounts: LiveAccounts;
  readonly sources: ReadonlyMap<string, SourceStatus>;
  readonly notifiers: ReadonlyMap<string, NotifierStatus>;
  pollNow(source: string): void;
  /** Swaps in another version without reconnecting. */
  load(release: Release): void;
  /** Lets sources and notifiers try again, after a grant or a secret has changed. */
  refresh(): void;
  /** Starts sources, schedules and notifiers. Connect the accounts first, so that what these say is held for them. */
  start(): void;
  stop(): Promise<void>;
}

/** Whether a listener waits for this IRC command. The server sends thousands that nobody does. */
function rawFilter(bot: Bot): (command: Json | undefined) => boolean {
  const events = bot.listeners.flatMap((listener) => listener.event ?? []);
  const commands = new Set<Json | undefined>(events.flatMap((name) => rawCommandOf(name) ?? []));
  return events.includes("raw") ? () => true : (command) => commands.has(command);
}

/** Throws if another process is running this bot from the same data folder. */
export async function createLiveBot(first: Release, options: LiveBotOptions): Promise<LiveBot> {
  const { folder, clock, store, scripts, recorder, grants, namedSecret: secret } = options;
  const unlock = takeLock(
    join(folder, "running.lock"),
    `${first.program.bot.name} is already running from ${folder}, in another Earshot.`,
  );
  let release = first;
  let wantsRaw = rawFilter(first.program.bot);
  let started = false;

  function decide(stimulus: Stimulus, ignored?: string): Decision | undefined {
    if (stimulus.kind === "event" && stimulus.name === "raw" && !wantsRaw(stimulus.data.command)) return undefined;
    const id = recorder.heard(stimulus, ignored);
    if (ignored !== undefined) return undefined;
    const decision = engine.hear(stimulus, id);
    recorder.decided(
      id,
      decision,
      release.number,
      stimulus.kind === "message" && release.program.matcher.isAddressed(stimulus),
    );
    return decision;
  }

  function hear(stimulus: Stimulus, ignored?: string): boolean {
    const decision = decide(stimulus, ignored);
    const acted = decision !== undefined && (decision.running > 0 || decision.taken !== undefined);
    if (acted) options.onActed?.();
    return acted;
  }

  async function fire(name: string, data: Json): Promise<boolean> {
    await decide({ kind: "notifier", name, data, when: clock.now() })?.done;
    options.onActed?.();
    return release.program.bot.listeners.some((listener) => listener.notifier?.includes(name));
  }

  /** Keeps the latest state under each id, and logs an error when it first appears. */
  function tracker<Status extends { error?: string }>(statuses: Map<string, Status>) {
    return (id: string, status: Status): void => {
      if (status.error && status.error !== statuses.get(id)?.error) recorder.status(id, "error", status.error);
      statuses.set(id, status);
      options.onSources?.();
    };
  }

  const accounts = createLiveAccounts(first.program.bot, { ...options, hear });
  const outside = createOutside({ grants, secret, folder: options.workingFolder });
  const engine = createEngine(first.program, {
    clock,
    random: Math.random,
    store,
    scripts,
    outside,
    say: accounts.say,
    perform: async (account, command) => accounts.get(account).perform(command),
    note: recorder.noted,
  });
  const sourceStatuses = new Map<string, SourceStatus>();
  const notifierStatuses = new Map<string, NotifierStatus>();
  const sources = runSources({ clock, store, outside, scripts, onMessage: hear, onStatus: tracker(sourceStatuses) });
  const notifiers = runNotifiers({ clock, store, grants, secret, fire, onStatus: tracker(notifierStatuses) });
  const control = await serveControl(folder, fire).catch((error: unknown) => {
    recorder.status("notify", "error", `“earshot notify” cannot reach this bot. ${reasonOf(error)}`);
    return undefined;
  });

  function feed({ bot }: Program): void {
    sources.update(bot.sources ?? {});
    notifiers.update(bot);
  }

  return {
    accounts,
    sources: sourceStatuses,
    notifiers: notifierStatuses,
    pollNow: sources.pollNow,
    load(next) {
      release = next;
      wantsRaw = rawFilter(next.program.bot);
      engine.load(next.program);
      accounts.load(next.program.bot);
      if (started) feed(next.program);
    },
    refresh() {
      if (!started) return;
      feed(release.program);
      for (const [id, { error }] of sourceStatuses) if (error) sources.pollNow(id);
    },
    start() {
      if (started) return;
      started = true;
      engine.start({ schedules: true });
      feed(release.program);
    },
    async stop() {
      const quiet = Promise.allSettled([control?.stop(), sources.stop(), notifiers.stop()]);
      outside.stop();
      await quiet;
      // The engine goes last, since disconnecting is an event that it hears.
      await accounts.stop();
      await engine.stop();
      unlock();
    },
  };
}
