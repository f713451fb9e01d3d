import type { Account } from "../../core/accounts/account";
import type { SecretSlot } from "../../core/accounts/secret-slots";
import type { ConnectionState, RawLine } from "../../core/accounts/state";
import type { ChatCommand, Delivery, Speech } from "../../core/chat";
import type { Clock } from "../../core/clock";
import type { ChatEvent, Message } from "../../core/message";
import type { RosterView } from "../../core/roster/contact";
import type { Store } from "../../core/store";

export interface ConnectionSettings {
  account: Account;
  /** The bot's nick, for an account that gives none. */
  nick: string;
}

export interface ConnectionOptions extends ConnectionSettings {
  id: string;
  clock: Clock;
  store: Store;
  /** The bot file's folder, which relative `ca`, `certificate` and `privateKey` paths start from. */
  folder?: string;
  /** Asked at each login, with the settings that the secret is about to be sent under. */
  secret(slot: SecretSlot, account: Account): string | undefined;
  /**
   * Whether the bot goes by senders' services accounts; yes, if left out. An old IRC server has to be asked for them
   * message by message, which is spared when neither the bot nor the account's lists need them.
   */
  needsAccounts?(): boolean;
  onState(state: ConnectionState): void;
  /**
   * With `ignored` (a notice, a sender who is not allowed, a flood, a loop; in plain words) it is only to be logged.
   * Returns whether the bot acted on it, which is how a loop or a flood is told from a busy channel.
   */
  onHeard(stimulus: Message | ChatEvent, ignored?: string): boolean;
  onRoster(): void;
  onWarning(text: string): void;
  onRaw?(line: RawLine): void;
}

/** One account, kept connected, with the one outbox that everything it says passes. */
export interface Connection {
  readonly state: ConnectionState;
  /** Also tries at once while waiting, and again after a final failure. */
  start(): void;
  /** What is still waiting is dropped, with that reason. */
  stop(): Promise<void>;
  /** After sleep: checks an open link, and cuts a wait short. */
  wake(): void;
  /** Reconnects only if the server or the login changed. */
  update(settings: ConnectionSettings): void;
  /** `onDelivery` is called once, with `sent` or `dropped`. */
  say(speech: Speech, onDelivery: (delivery: Delivery) => void): void;
  perform(command: ChatCommand): Promise<void>;
  roster(): RosterView | undefined;
  /** The latest traffic, oldest first. */
  raw(): RawLine[];
}
