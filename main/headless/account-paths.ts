import { homedir } from "node:os";
import { resolve } from "node:path";
import type { Account } from "../../core/accounts/account";
import type { Bot } from "../../core/bot/schema";

/** A path as a bot file means it: from that file's folder, with `~` for the home folder. */
export function pathFrom(folder: string, path: string): string {
  return resolve(folder, path.trim().replace(/^~(?=$|[\\/])/, homedir));
}

export function withAccounts(bot: Bot, change: (account: Account) => Account): Bot {
  if (!bot.accounts) return bot;
  const accounts = Object.entries(bot.accounts).map(([id, account]) => [id, change(account)] as const);
  return { ...bot, accounts: Object.fromEntries(accounts) };
}

export function withPathsFrom(folder: string, account: Account): Account {
  const paths = Object.entries(account).flatMap(([key, value]) =>
    ["ca", "certificate", "privateKey"].includes(key) && String(value ?? "").trim()
      ? [[key, pathFrom(folder, String(value))]]
      : [],
  );
  return { ...account, ...Object.fromEntries(paths) };
}
