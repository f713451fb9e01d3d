import type { Account } from "../../core/accounts/account";
import type { SecretAddress } from "../../core/api/secrets";
import type { Bot } from "../../core/bot/schema";
import { own } from "../../core/json";
import { variableOf } from "../secrets/environment";
import type { Secrets } from "../secrets/secrets";

/** The environment first, and then what the app has stored for the very same server. */
export function secretOf(
  env: NodeJS.ProcessEnv,
  stored: Secrets,
  address: SecretAddress,
  account?: Account,
): string | undefined {
  return env[variableOf(address)] || stored.get(address, account);
}

/** Says which of the app's secrets cannot be used here, and what to do instead. */
export function unusableSecrets(env: NodeJS.ProcessEnv, stored: Secrets, bot: Bot): string[] {
  return stored
    .list((id) => own(bot.accounts, id))
    .filter(({ address }) => !env[variableOf(address)] && ("name" in address || own(bot.accounts, address.account)))
    .flatMap(({ address, state }) => {
      if (state === "set") return [];
      const what = "name" in address ? `The secret “${address.name}”` : `A password of ${address.account}`;
      const why =
        state === "locked"
          ? "is sealed by the desktop's keyring, which only the desktop app can open"
          : "was stored for another server, port or certificate, so it is not sent";
      return `${what} ${why}. Set ${variableOf(address)} instead.`;
    });
}
