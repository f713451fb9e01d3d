import type { IrcAccount } from "../../core/accounts/irc";
import { channelNamed } from "../../core/accounts/irc-names";
import type { Bot } from "../../core/bot/schema";
import { own } from "../../core/json";
import { UsageError } from "./usage-error";

/** The id of the account that flags set up for a bot that has none on IRC. */
const NEW_ID = "irc";

export interface IrcFlags {
  /** The id of the account to change. By default the first one on IRC. */
  account?: string;
  server?: string;
  port?: number;
  tls?: boolean;
  nick?: string;
  channels?: string[];
  allowPlaintext?: boolean;
  prefix?: string;
}

function changesOf({ server, port, tls, nick, channels, allowPlaintext }: IrcFlags): Partial<IrcAccount> {
  const all = { host: server, port, tls, nick, channels: channels?.map(channelNamed), allowPlaintext };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

function accountToChange({ accounts = {}, name }: Bot, flags: IrcFlags): [id: string, account: IrcAccount] {
  const id = flags.account ?? Object.entries(accounts).find(([, { protocol }]) => protocol === "irc")?.[0] ?? NEW_ID;
  const account = own(accounts, id);
  if (account?.protocol === "irc") return [id, account];
  if (account) throw new UsageError(`The account “${id}” is not on IRC. Name another with --account.`);
  if (flags.server !== undefined) return [id, { protocol: "irc" }];
  const which = flags.account === undefined ? "" : ` called “${id}”`;
  throw new UsageError(`${name} has no IRC account${which} to change. Give -s SERVER to set one up.`);
}

export function withIrcFlags(original: Bot, flags: IrcFlags): Bot {
  const bot = flags.prefix === undefined ? original : { ...original, prefix: flags.prefix };
  const changes = changesOf(flags);
  if (Object.keys(changes).length === 0) return bot;
  const [id, account] = accountToChange(bot, flags);
  // A port speaks TLS or it does not, so the file's is of no use once that is switched.
  const { port: _, ...portless } = account;
  const switched = flags.tls !== undefined && flags.tls !== (account.tls ?? true);
  return { ...bot, accounts: { ...bot.accounts, [id]: { ...(switched ? portless : account), ...changes } } };
}
