import type { Account } from "../../core/accounts/account";
import { needsOf } from "../../core/actions/needs";
import type { SecretAddress } from "../../core/api/secrets";
import type { Bot } from "../../core/bot/schema";
import { needsOfSources } from "../../core/sources/needs";

/** Every secret that an account could have, its password first. */
export function addressesOfAccount(id: string, account: Account): SecretAddress[] {
  const places = (account.protocol === "irc" ? account.channels : account.rooms) ?? [];
  const kinds = account.protocol === "irc" ? (["password", "server-password"] as const) : (["password"] as const);
  const slots = [...kinds.map((kind) => ({ kind })), ...places.map((place) => ({ kind: "key" as const, place }))];
  return slots.map((slot) => ({ account: id, slot }));
}

/** The named secrets that a bot uses. */
export function namedAddresses(bot: Bot): SecretAddress[] {
  return [...new Set([...needsOf(bot).secrets, ...needsOfSources(bot).secrets])].map((name) => ({ name }));
}
