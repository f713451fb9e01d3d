import type { Bot } from "../bot/schema";
import { own } from "../json";
import type { Account } from "./account";
import { destinationOf } from "./secret-slots";

export interface NamedAccount {
  id: string;
  account: Account;
}

/** What became of each account in one edit: it kept its id, or it turned up unchanged under a new one. */
export function successorsOf(before: Bot, after: Bot): Array<{ from: NamedAccount; to: NamedAccount }> {
  const added = Object.keys(after.accounts ?? {}).filter((id) => !own(before.accounts, id));
  return Object.entries(before.accounts ?? {}).flatMap(([id, account]) => {
    const isSame = (other: string): boolean =>
      destinationOf(own(after.accounts, other) ?? account) === destinationOf(account);
    const toId = own(after.accounts, id) ? id : added.find(isSame);
    const next = toId === undefined ? undefined : own(after.accounts, toId);
    return toId !== undefined && next ? [{ from: { id, account }, to: { id: toId, account: next } }] : [];
  });
}
