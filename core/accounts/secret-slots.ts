import type { Account } from "./account";

/** A secret that an account can have. None is ever in the bot file. */
export type SecretSlot =
  | { kind: "password" }
  /** An IRC server password, where `password` is taken by the services account. */
  | { kind: "server-password" }
  /** A channel's key or a room's password. */
  | { kind: "key"; place: string };

/** What a stored secret is tied to: when this changes, the secret is no longer handed out. */
export function destinationOf(account: Account): string {
  const trust = [account.ca ?? "", account.fingerprint ?? "", account.allowPlaintext ?? false];
  const server =
    account.protocol === "irc"
      ? [account.host?.toLowerCase() ?? "", account.port ?? 0, account.tls ?? true]
      : [account.jid?.toLowerCase() ?? "", account.service?.toLowerCase() ?? ""];
  return JSON.stringify([account.protocol, ...server, ...trust]);
}
