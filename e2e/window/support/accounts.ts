import type { Account } from "../../../core/accounts/account";
import type { IrcServer } from "../../support/ngircd";
import type { Prosody } from "../../support/prosody";

export function ircAccount(server: IrcServer): Account {
  return { protocol: "irc", host: "127.0.0.1", port: server.port, tls: false, channels: ["#general"] };
}

/** The server's user `bot`, whose password is `pw-bot`. */
export function xmppAccount(server: Prosody): Account {
  return { protocol: "xmpp", jid: "bot@localhost", service: server.service, ca: server.certificates.ca.certPath };
}
