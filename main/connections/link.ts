import type { Account } from "../../core/accounts/account";
import type { SecretSlot } from "../../core/accounts/secret-slots";
import type { Failure, LoginStep, PlaceState } from "../../core/accounts/state";
import type { ChatCommand, Speech } from "../../core/chat";
import type { Clock } from "../../core/clock";
import type { ChatEvent, Message, Sender } from "../../core/message";
import type { RosterView } from "../../core/roster/contact";
import type { Store } from "../../core/store";

/** One line or stanza, ready to go. */
export interface Packet {
  /** Resolves once it is delivered as far as the protocol can tell. Rejects if it should be sent again. */
  send(): Promise<void>;
}

/** What `Packet.send` rejects with when sending again cannot help. The rest of that reply is dropped too. */
export class Undeliverable extends Error {}

/** Thrown by `Link.open`. */
export class LinkError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.reason);
    this.failure = failure;
  }
}

/** What a link is handed by the connection that owns it. */
export interface LinkHost<A extends Account = Account> {
  readonly id: string;
  readonly clock: Clock;
  /** The bot's store. A link names its tables after its protocol, and its keys after `id`. */
  readonly store: Store;
  /** What the account's relative paths start from. */
  readonly folder?: string;
  /** "Test connection": log in, but join nothing, announce nothing and leave offline messages where they are. */
  readonly trial?: boolean;
  /** The settings as they are now. */
  account(): A;
  /** The account's nick, or else the bot's. */
  nick(): string;
  secret(slot: SecretSlot): string | undefined;
  /** Whether `allow` and `ignore` let this sender be answered. */
  admits(sender: Sender): boolean;
  /** Whether anything depends on senders' services accounts, so that they are worth asking the server for. */
  needsAccounts?(): boolean;
  /** The login has reached this step. */
  step(step: LoginStep): void;
  /** An open link has ended, other than by `close`. */
  lost(failure: Failure): void;
  /** `nick`, `places` or `roster` would now give something else. */
  changed(what: "state" | "roster"): void;
  /** Never the bot's own messages or replayed history. The connection makes `connect` and `disconnect` itself. */
  heard(stimulus: Message | ChatEvent): void;
  /** Something for the owner's log, such as a refused join. */
  warn(text: string): void;
  /** The link has masked the secrets. */
  raw(direction: "in" | "out", text: string): void;
  /** Sends traffic of the link's own, such as a CTCP reply, through the outbox. */
  enqueue(to: string, packet: Packet): void;
}

/** One protocol's adapter. It translates; retrying, pacing and filtering are the connection's. */
export interface Link {
  /** One try, with a deadline of its own. Rejects with a `LinkError`. It can be called again after a loss. */
  open(): Promise<{ resumed: boolean }>;
  /** Says goodbye if it can, ends a try that is under way, and leaves no socket or timer behind. */
  close(): Promise<void>;
  /** Checks at once whether an open link is still alive, as after sleep. */
  probe(): void;
  /** Applies changed channels, rooms, nick or status to an open link. */
  refresh(): void;
  /** Whether speech to this address has to wait, because the join of that channel is under way. */
  joining(to: string): boolean;
  /** Cleans and splits. Called only while open. Throws, in plain words, for a target that cannot be one. */
  pack(speech: Speech): Packet[];
  /** Rejects in plain words, also for a command that the protocol does not have. */
  perform(command: ChatCommand): Promise<void>;
  nick(): string;
  /** Folds the case of a name by the server's rules, where those are not simply lower case. */
  fold?(name: string): string;
  places(): PlaceState[];
  /** XMPP only. Waiting requests are there while the link is closed too. */
  roster?(): RosterView;
}
