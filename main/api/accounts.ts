import type { accountRequests } from "../../core/api/accounts";
import type { Handlers } from "../../core/api/contract";
import { nickOf } from "../../core/bot/defaults";
import type { LiveAccounts } from "../bots/live-accounts";
import type { Connection } from "../connections/connection";
import type { Host } from "../host/host";

export function accountHandlers({ bots }: Host): Handlers<typeof accountRequests> {
  function accountsOf(bot: string): LiveAccounts {
    const { live, draft } = bots.get(bot);
    if (!live) throw new Error(`${draft.bot.name} is not connected.`);
    return live.accounts;
  }

  function connectionOf({ bot, account }: { bot: string; account: string }): Connection | undefined {
    return bots.get(bot).live?.accounts.connections.get(account);
  }

  return {
    "accounts.connect": ({ bot, account }) => bots.get(bot).connect(account),
    "accounts.disconnect": ({ bot, account }) => bots.get(bot).disconnect(account),
    async "accounts.test"({ bot, account }) {
      const { testConnection } = await import("../connections/test-connection");
      const hosted = bots.get(bot);
      return testConnection({
        account: hosted.account(account),
        folder: hosted.workingFolder,
        nick: nickOf(hosted.draft.bot),
        secret: (slot, settings) => hosted.data.secrets.get({ account, slot }, settings),
      });
    },
    "accounts.raw": (about) => connectionOf(about)?.raw() ?? [],
    "accounts.roster": (about) => connectionOf(about)?.roster(),
    "accounts.perform": ({ bot, account, command }) => accountsOf(bot).get(account).perform(command),
    "accounts.say": ({ bot, ...speech }) => accountsOf(bot).say(speech),
  };
}
