import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Account } from "../../core/accounts/account";
import type { BotSummary } from "../../core/api/bots";
import type { Bot } from "../../core/bot/schema";
import { own } from "../../core/json";
import type { Outside } from "../../core/outside";
import { createTurns } from "../../core/turns";
import { botFolder } from "../host/data-folder";
import type { Surroundings } from "../host/surroundings";
import { createOutside } from "../outside/create-outside";
import { createAlerts } from "./alerts";
import { type BotData, openBotData } from "./bot-data";
import { type Draft, openDraft } from "./draft";
import type { LiveBot, Release } from "./live-bot";
import { createPublisher, type Publisher } from "./publisher";

const ROSTER_SETTLE = 50;

/** One bot of the editor: a draft, its published versions, and the live one while any account is switched on. */
export interface HostedBot {
  readonly id: string;
  readonly folder: string;
  /** Where programs run and relative paths start: beside its file, if it is edited in place. */
  readonly workingFolder: string;
  readonly draft: Draft;
  readonly data: BotData;
  readonly publisher: Publisher;
  readonly live: LiveBot | undefined;
  /** The version before goes on answering until the new one is compiled and has learnt its examples. */
  readonly publishing: boolean;
  /** The outside world under this bot's grants, for what the owner tries by hand. */
  readonly outside: Outside;
  summary(): BotSummary;
  /** The draft's settings for an account. Throws if there is none, or if the bot may not connect yet. */
  account(id: string): Account;
  publish(bot: Bot, note?: string): Promise<number>;
  connect(account: string): Promise<void>;
  disconnect(account: string): Promise<void>;
  /** Connects what was connected when Earshot last closed. */
  resume(): Promise<void>;
  close(): Promise<void>;
}

export function openHostedBot(id: string, surroundings: Surroundings): HostedBot {
  const { clock, scripts, events } = surroundings;
  const folder = botFolder(surroundings.home, id);
  const draft = openDraft(id, folder, surroundings);
  const data = openBotData(id, folder, surroundings);
  const publisher = createPublisher({ folder, draft, live: data.local.value.live }, surroundings);
  const alerts = createAlerts(id, () => draft.bot.name, events.emit);
  const grants = () => data.local.value.grants;
  const namedSecret = (name: string): string | undefined => data.secrets.get({ name });
  const workingFolder = (): string => (data.local.value.file ? dirname(data.local.value.file.path) : folder);
  const outside = createOutside({
    grants,
    secret: namedSecret,
    get folder() {
      return workingFolder();
    },
  });
  const rosterTimers = new Map<string, NodeJS.Timeout>();
  let live: LiveBot | undefined;
  let publishing = false;
  const takeTurn = createTurns();

  /** Starting, stopping and publishing each take a while, and must not overtake one another. */
  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    return takeTurn(work).finally(() => events.changed("bots"));
  }

  function rosterChanged(account: string): void {
    const look = (): void => {
      rosterTimers.delete(account);
      const waited = alerts.waiting(account);
      alerts.requestsChanged(account, live?.accounts.connections.get(account)?.roster()?.requests ?? []);
      if (alerts.waiting(account) !== waited) events.changed("bots");
      events.changed("contacts", id);
    };
    if (!rosterTimers.has(account)) rosterTimers.set(account, setTimeout(look, ROSTER_SETTLE).unref());
  }

  async function goLive(release: Release): Promise<LiveBot> {
    // The protocol libraries are half of the host, and the window need not wait for them.
    const { createLiveBot } = await import("./live-bot");
    return createLiveBot(release, {
      folder,
      workingFolder: workingFolder(),
      clock,
      scripts: await scripts(),
      grants,
      namedSecret,
      store: data.store(),
      recorder: data.log().recorder,
      secret: (account, slot, settings) => data.secrets.get({ account, slot }, settings),
      onRoster: rosterChanged,
      onSources: () => events.changed("sources", id),
      onActed: () => events.changed("memory", id),
      onState(account, state, before) {
        alerts.stateChanged(account, state, before);
        rosterChanged(account);
        events.changed("bots");
      },
    });
  }

  /** Notes what is switched on, and stops the live bot once nothing is. */
  async function settle(): Promise<void> {
    if (!live) return;
    const running = live;
    data.changeLocal({ connected: [...running.accounts.connections.keys()] });
    if (running.accounts.connections.size > 0) return;
    live = undefined;
    await running.stop();
  }

  async function publish(bot: Bot, note?: string): Promise<number> {
    const number = publisher.publish(bot, note);
    publishing = true;
    events.changed("check", id);
    try {
      data.changeLocal({ live: number });
      await data.local.flush();
      const release = live && (await publisher.release());
      if (release) live?.load(release);
      await settle();
      return number;
    } finally {
      publishing = false;
      events.changed("versions", id);
      events.changed("check", id);
    }
  }

  async function switchOn(accounts: string[]): Promise<void> {
    const release = await publisher.release();
    const known = accounts.filter((account) => own(release?.program.bot.accounts, account));
    if (!release || known.length === 0) return;
    live ??= await goLive(release);
    for (const account of known) live.accounts.connect(account);
    live.start();
    await settle();
  }

  function account(name: string): Account {
    if (data.local.value.unreviewed)
      throw new Error(`${draft.bot.name} came from a file. Look at what it wants before it connects.`);
    const settings = own(draft.bot.accounts, name);
    if (!settings) throw new Error(`There is no account called “${name}”.`);
    return settings;
  }

  return {
    id,
    folder,
    get workingFolder() {
      return workingFolder();
    },
    draft,
    data,
    publisher,
    get live() {
      return live;
    },
    get publishing() {
      return publishing;
    },
    outside,
    account,
    summary() {
      const accounts = [...(live?.accounts.connections ?? [])].map(([name, { state }]) => ({
        id: name,
        state,
        requests: alerts.waiting(name),
      }));
      const requests = accounts.reduce((sum, one) => sum + one.requests, 0);
      return { id, name: draft.bot.name, running: accounts.length > 0, accounts, requests };
    },
    publish: (bot, note) => inTurn(() => publish(bot, note)),
    connect: (name) =>
      inTurn(async () => {
        const settings = account(name);
        const published = publisher.live()?.bot;
        if (!published) await publish(draft.bot, `Published to connect ${name}`);
        else if (!isDeepStrictEqual(own(published.accounts, name), settings)) {
          await publish(
            { ...published, accounts: { ...published.accounts, [name]: settings } },
            `Connected ${name} with new settings`,
          );
        }
        await switchOn([name]);
      }),
    disconnect: (name) =>
      inTurn(async () => {
        await live?.accounts.disconnect(name);
        await settle();
      }),
    resume: () =>
      inTurn(async () => {
        const { connected, unreviewed } = data.local.value;
        if (connected.length > 0 && !unreviewed) await switchOn(connected);
      }),
    async close() {
      const saved = draft.close();
      publisher.stop();
      outside.stop();
      await inTurn(async () => {
        await live?.stop();
        live = undefined;
      });
      await Promise.all([saved, data.close()]);
    },
  };
}
