import type { Account } from "../../core/accounts/account";
import { destinationOf } from "../../core/accounts/secret-slots";
import { successorsOf } from "../../core/accounts/successors";
import type { Bot } from "../../core/bot/schema";
import { own } from "../../core/json";
import { forgetVariable, listVariables, setVariable } from "../../core/memory/variables";
import type { Store } from "../../core/store";
import type { BotData } from "./bot-data";

/** Who gets the password, whatever the port and the way of trusting them. */
function receiverOf(account: Account): string {
  return `${account.protocol}/${account.protocol === "irc" ? account.host : account.jid?.split("@")[1]}`.toLowerCase();
}

function moveMemory(store: Store, from: string, to: string): void {
  store.batch(() => {
    for (const { owner, name, value } of listVariables(store).filter((variable) => variable.owner.account === from)) {
      setVariable(store, { ...owner, account: to }, [name], value);
      forgetVariable(store, owner, [name]);
    }
  });
}

/**
 * After an edit that the owner made in the window, lets passwords and memory follow a renamed account, and passwords
 * another port or a newly trusted certificate. They never follow to another server, or an edit that came from a file.
 */
export function followAccounts(data: BotData, before: Bot, after: Bot, live: Bot | undefined): void {
  for (const { from, to } of successorsOf(before, after)) {
    const renamed = from.id !== to.id;
    if (renamed) moveMemory(data.store(), from.id, to.id);
    const changed = renamed || destinationOf(from.account) !== destinationOf(to.account);
    if (changed && receiverOf(from.account) === receiverOf(to.account))
      data.secrets.follow(from, to, own(live?.accounts, from.id));
  }
}
