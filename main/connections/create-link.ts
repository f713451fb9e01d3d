import type { IrcAccount } from "../../core/accounts/irc";
import { createIrcLink } from "./irc/link";
import type { Link, LinkHost } from "./link";

/** The adapter for the account's protocol. An account that changes its protocol gets a new one. */
export function createLink(host: LinkHost): Link {
  if (host.account().protocol === "irc") return createIrcLink(host as LinkHost<IrcAccount>);
  throw new Error(`There is no link for ${host.account().protocol} yet.`);
}
