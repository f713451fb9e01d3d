import type { Account } from "../../core/accounts/account";
import { destinationOf } from "../../core/accounts/secret-slots";
import type { Bot } from "../../core/bot/schema";
import { own } from "../../core/json";
import type { Secrets } from "./secrets";

/** Who gets the password, whatever the port and the way of trusting them. */
function receiverOf(account: Account): string {
  return `${account.protocol}/${account.protocol === "irc" ? account.host : account.jid?.split("@")[1]}`.toLowerCase();
}

/**
 * After an edit that the owner made in the window, lets passwords follow a renamed account, another port or a newly
 * trusted certificate. They never follow to another server, and never an edit that came from a file.
 */
export function followEdits(secrets: Secrets, before: Bot, after: Bot, live: Bot | undefined): void {
  if (before.accounts === after.accounts) return;
  const added = Object.entries(after.accounts ?? {}).filter(([id]) => !own(before.accounts, id));
  for (const [id, account] of Object.entries(before.accounts ?? {})) {
    const kept = own(after.accounts, id);
    if (kept && destinationOf(kept) === destinationOf(account)) continue;
    const [toId, to] = kept
      ? [id, kept]
      : (added.find(([, other]) => destinationOf(other) === destinationOf(account)) ?? []);
    if (toId !== undefined && to && receiverOf(to) === receiverOf(account)) {
      secrets.follow({ id, account }, { id: toId, account: to }, own(live?.accounts, id));
    }
  }
}
