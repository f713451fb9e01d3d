import type { Account } from "../../core/accounts/account";
import type { SecretAddress } from "../../core/api/secrets";
import type { HostedBot } from "../bots/hosted-bot";
import { variableOf } from "../secrets/environment";
import { addressesOfAccount, namedAddresses } from "./secret-addresses";

/**
 * Gives a hosted bot its secrets from the environment, as if they had been typed in just now. So each is tied to the
 * server that the bot names at this moment, and an imported bot that nobody has looked at gets none.
 */
export function lendSecrets({ draft, publisher, data }: HostedBot, env: NodeJS.ProcessEnv): void {
  if (data.local.value.unreviewed) return;
  function lend(address: SecretAddress, account?: Account): void {
    const value = env[variableOf(address)];
    if (value) data.secrets.set(address, value, account);
  }

  // The live version is the one that connects, so it has the last word.
  for (const bot of [draft.bot, publisher.live()?.bot ?? []].flat()) {
    for (const address of namedAddresses(bot)) lend(address);
    for (const [id, account] of Object.entries(bot.accounts ?? {}))
      for (const address of addressesOfAccount(id, account)) lend(address, account);
  }
}
