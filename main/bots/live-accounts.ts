import type { Account } from "../../core/accounts/account";
import type { SecretSlot } from "../../core/accounts/secret-slots";
import type { ConnectionState } from "../../core/accounts/state";
import { usesServicesAccounts } from "../../core/accounts/uses-services-accounts";
import { nickOf } from "../../core/bot/defaults";
import type { Bot } from "../../core/bot/schema";
import type { Speech } from "../../core/chat";
import type { Clock } from "../../core/clock";
import type { Cause } from "../../core/engine/engine";
import { own } from "../../core/json";
import type { ChatEvent, Message } from "../../core/message";
import type { Store } from "../../core/store";
import type { Connection, ConnectionOptions } from "../connections/connection";
import { createConnection } from "../connections/create-connection";
import type { Recorder } from "../log/recorder";

export interface LiveAccountsOptions {
  /** Where programs run and relative paths start. */
  workingFolder?: string;
  clock: Clock;
  store: Store;
  recorder: Recorder;
  secret(id: string, slot: SecretSlot, account: Account): string | undefined;
  hear(stimulus: Message | ChatEvent, ignored?: string): boolean;
  onState(id: string, state: ConnectionState, before: ConnectionState): void;
  onRoster(id: string): void;
  onRaw?(id: string, ...line: Parameters<NonNullable<ConnectionOptions["onRaw"]>>): void;
}

/** The accounts of a live bot that are switched on. */
export interface LiveAccounts {
  readonly connections: ReadonlyMap<string, Connection>;
  /** Throws if the account is switched off. */
  get(id: string): Connection;
  connect(id: string): void;
  disconnect(id: string): Promise<void>;
  /** Logs the speech and what becomes of it. */
  say(speech: Speech, cause?: Cause): void;
  /** Accounts that the new version lacks are disconnected. */
  load(bot: Bot): void;
  stop(): Promise<void>;
}

/** The line that a change of state earns in the log. Tries that keep failing for one reason earn only one. */
function newsOf(state: ConnectionState, before: ConnectionState): ["info" | "error", string] | undefined {
  switch (state.kind) {
    case "online":
      return before.kind === "online" ? undefined : ["info", `Connected as ${state.nick}.`];
    case "waiting":
      if (before.kind === "waiting" && before.failure.reason === state.failure.reason) return undefined;
      return ["error", `${state.failure.reason} Trying again.`];
    case "stopped":
      return ["error", state.failure.reason];
    case "offline":
      return before.kind === "offline" ? undefined : ["info", "Disconnected."];
    case "connecting":
      return undefined;
  }
}

export function createLiveAccounts(initial: Bot, options: LiveAccountsOptions): LiveAccounts {
  const { clock, store, recorder, onRaw } = options;
  const connections = new Map<string, Connection>();
  const leaving = new Set<Promise<void>>();
  let bot = initial;
  let needsAccounts = usesServicesAccounts(bot);

  function open(id: string, account: Account): Connection {
    let settled: ConnectionState = { kind: "offline" };
    return createConnection({
      id,
      account,
      nick: nickOf(bot),
      clock,
      store,
      secret: (slot, settings) => options.secret(id, slot, settings),
      folder: options.workingFolder,
      needsAccounts: () => needsAccounts,
      onHeard: options.hear,
      onRoster: () => options.onRoster(id),
      onWarning: (text) => recorder.status(id, "info", text),
      onRaw: onRaw && ((line) => onRaw(id, line)),
      onState(state) {
        const news = newsOf(state, settled);
        if (news) recorder.status(id, ...news);
        options.onState(id, state, settled);
        if (state.kind !== "connecting") settled = state;
      },
    });
  }

  function whyNot(id: string): string {
    return own(bot.accounts, id)
      ? `The account ${id} is not connected.`
      : `There is no account called “${id}” to speak on.`;
  }

  async function disconnect(id: string): Promise<void> {
    const goodbye = connections.get(id)?.stop();
    if (!goodbye) return;
    connections.delete(id);
    leaving.add(goodbye);
    await goodbye;
    leaving.delete(goodbye);
  }

  return {
    connections,
    get(id) {
      const connection = connections.get(id);
      if (!connection) throw new Error(whyNot(id));
      return connection;
    },
    connect(id) {
      const account = own(bot.accounts, id);
      if (!account) throw new Error(whyNot(id));
      const connection = connections.get(id) ?? open(id, account);
      connections.set(id, connection);
      connection.start();
    },
    disconnect,
    say(speech, cause) {
      const connection = connections.get(speech.account);
      const nick = connection?.state.kind === "online" ? connection.state.nick : nickOf(bot);
      const onDelivery = recorder.said(speech, nick, cause);
      if (connection) connection.say(speech, onDelivery);
      else onDelivery({ kind: "dropped", reason: whyNot(speech.account) });
    },
    load(next) {
      const before = bot;
      bot = next;
      needsAccounts = usesServicesAccounts(bot);
      for (const [id, connection] of connections) {
        const account = own(bot.accounts, id);
        if (!account || account.protocol !== own(before.accounts, id)?.protocol) void disconnect(id);
        else connection.update({ account, nick: nickOf(bot) });
      }
    },
    async stop() {
      await Promise.all([...leaving, ...[...connections.keys()].map(disconnect)]);
    },
  };
}
