import { nickMistake } from "../../../core/accounts/check-irc";
import type { IrcAccount } from "../../../core/accounts/irc";
import { isNick } from "../../../core/accounts/irc-names";
import type { LinkHost } from "../link";
import { badSettings, readPem } from "../trust";
import { oneLine } from "./split";

export type Login =
  | { kind: "none" }
  | { kind: "password"; account: string; password: string; sasl: boolean; nickServ: boolean }
  | { kind: "certificate" };

/** All that one login sends. */
export interface Credentials {
  nick: string;
  user: string;
  realName: string;
  serverPassword?: string;
  login: Login;
  identity?: { cert: string; key: string };
}

/** Throws a `LinkError` before anything is sent, if the settings and secrets cannot make a login. */
export function credentialsOf(host: LinkHost<IrcAccount>, auth: NonNullable<IrcAccount["auth"]>): Credentials {
  const account = host.account();
  const nick = host.nick();
  if (!isNick(nick)) throw badSettings(nickMistake(nick));
  const password = auth === "external" ? undefined : secretOf(host, "password");
  const serverPassword = secretOf(host, "server-password") ?? (auth === "server" ? password : undefined);
  const needed = auth === "server" ? serverPassword : password;
  if (!needed && auth !== "auto" && auth !== "external")
    throw badSettings("This way of logging in needs a password, and none is stored for this account.");
  if ((password || serverPassword) && account.tls === false && !account.allowPlaintext)
    throw badSettings(
      "The password was not sent, because the connection would not be encrypted. Switch TLS on, or else “Log in without encryption” (allowPlaintext).",
    );
  return {
    nick,
    user:
      account.user?.trim() ||
      nick
        .toLowerCase()
        .replace(/[^a-z\d]/g, "")
        .slice(0, 10) ||
      "earshot",
    realName: oneLine(account.realName ?? "", 200) || nick,
    serverPassword,
    login: loginOf(auth, account.account?.trim() || nick, password),
    identity: account.tls === false ? undefined : identityOf(account, host.folder),
  };
}

export function secretsIn({ serverPassword, login }: Credentials): string[] {
  return [serverPassword ?? "", login.kind === "password" ? login.password : ""];
}

function secretOf(host: LinkHost<IrcAccount>, kind: "password" | "server-password"): string | undefined {
  // A password read from a file often ends in a line break.
  const secret = host.secret({ kind })?.replace(/[\r\n]+$/, "");
  if (secret && /[\r\n\0]/.test(secret)) throw badSettings("The password holds a line break, which IRC cannot carry.");
  return secret || undefined;
}

function loginOf(auth: IrcAccount["auth"], account: string, password: string | undefined): Login {
  if (auth === "external") return { kind: "certificate" };
  if (!password || auth === "server") return { kind: "none" };
  return { kind: "password", account, password, sasl: auth !== "nickserv", nickServ: auth !== "sasl" };
}

function identityOf({ certificate, privateKey }: IrcAccount, folder?: string): Credentials["identity"] {
  if (!certificate?.trim()) return undefined;
  const cert = readPem(certificate, "client certificate", folder);
  const key = privateKey?.trim() ? readPem(privateKey, "private key", folder) : cert;
  if (!key.includes("PRIVATE KEY-----"))
    throw badSettings("The client certificate's private key is missing. Give the path of the file that holds it.");
  return { cert, key };
}
