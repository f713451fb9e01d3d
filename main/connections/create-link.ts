import type { IrcAccount } from "../../core/accounts/irc";
import type { XmppAccount } from "../../core/accounts/xmpp";
import { createIrcLink } from "./irc/link";
import type { Link, LinkHost } from "./link";
import { createXmppLink } from "./xmpp/link";

/** The adapter for the account's protocol. An account that changes its protocol gets a new one. */
export function createLink(host: LinkHost): Link {
  switch (host.account().protocol) {
    case "irc":
      return createIrcLink(host as LinkHost<IrcAccount>);
    case "xmpp":
      return createXmppLink(host as LinkHost<XmppAccount>);
  }
}
