import type { Account } from "../../core/accounts/account";
import { checkAccount } from "../../core/accounts/check";
import { destinationOf } from "../../core/accounts/secret-slots";
import type { Pace } from "./bucket";
import type { ConnectionSettings } from "./connection";
import { LinkError } from "./link";

const PACES: Record<Account["protocol"], Pace> = {
  irc: { burst: 4, perSecond: 1 },
  xmpp: { burst: 20, perSecond: 10 },
};

export function paceOf(account: Account): Pace {
  const usual = PACES[account.protocol];
  return {
    burst: Math.max(1, account.burst ?? usual.burst),
    perSecond: Math.max(0.1, account.linesPerSecond ?? usual.perSecond),
  };
}

export function nickOf({ account, nick }: ConnectionSettings): string {
  return account.nick?.trim() || nick;
}

/** Changes when the account becomes another one, whose channels and waiting replies are not this one's. */
export function identityOf(account: Account): string {
  return `${account.protocol} ${(account.protocol === "irc" ? account.host : account.jid)?.trim().toLowerCase()}`;
}

/** Changes when only a new login can apply the settings. */
export function loginOf(account: Account): string {
  const own =
    account.protocol === "irc"
      ? [
          account.auth ?? "auto",
          account.account,
          account.certificate,
          account.privateKey,
          account.user,
          account.realName,
        ]
      : [account.resource];
  return JSON.stringify([destinationOf(account), ...own.map((value) => value || "")]);
}

/** Throws a `LinkError` for a mistake that rules a login out. A mistake in one entry of a list does not. */
export function requireUsable(account: Account): void {
  const problem = checkAccount(account).find(({ severity, path }) => severity === "error" && path.length < 2);
  if (problem) throw new LinkError({ step: "settings", reason: problem.message, final: true });
}
