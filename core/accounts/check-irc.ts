import type { Problem } from "../problem";
import type { IrcAccount } from "./irc";
import { channelMistake, channelNamed, isNick, serverOf } from "./irc-names";
import { error, use, warning } from "./problems";

export function checkIrc(account: IrcAccount): Problem[] {
  return [
    ...checkHost(account),
    ...checkPort(account),
    ...checkLogin(account),
    ...checkChannels(account.channels ?? []),
  ];
}

function checkHost(account: IrcAccount): Problem[] {
  const { host } = serverOf(account);
  if (!host) return [error(["host"], "Name the IRC server, such as irc.example.org.")];
  const ipv6 = /^[\da-f]*:[\da-f]*:[\da-f:.]*(%\w+)?$/i;
  if (ipv6.test(host) || /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u.test(host)) return [];
  const [, name, port] =
    /^(?:\w+:\/\/)?([\p{L}\p{N}_.-]+|\[[\da-f:.]+\])(?:[:/]\+?(\d+))?(?:\/.*)?$/iu.exec(host) ?? [];
  if (!name) return [error(["host"], "This is not the name of a server. It should look like irc.example.org.")];
  const message = `Give only the server's name, ${name}.${port ? ` The port, ${port}, has a setting of its own.` : ""}`;
  if (!port || Number(port) === serverOf(account).port) return [error(["host"], message, use(["host"], name))];
  const value = { ...account, host: name, port: Number(port) };
  return [error(["host"], message, { label: `Use ${name} and port ${port}`, path: [], value })];
}

function checkPort(account: IrcAccount): Problem[] {
  const { port, tls } = serverOf(account);
  if (!Number.isInteger(port) || port < 1 || port > 65_535)
    return [error(["port"], "A port is a whole number from 1 to 65535.")];
  if (port !== (tls ? 6667 : 6697)) return [];
  const value = tls ? 6697 : 6667;
  const message = `Port ${port} is usually for connections ${tls ? "without" : "with"} TLS, which is switched ${tls ? "on" : "off"} here.`;
  return [warning(["port"], message, { label: `Use port ${value}`, path: ["port"], value })];
}

function checkLogin(account: IrcAccount): Problem[] {
  const problems: Problem[] = [];
  const nick = account.nick?.trim();
  if (nick && !isNick(nick)) problems.push(error(["nick"], nickMistake(nick)));
  if (/[\s@!:\p{Cc}]/u.test(account.user?.trim() ?? ""))
    problems.push(error(["user"], "A user name is one word, without @, ! or a colon."));
  if (/[\s\p{Cc}]/u.test(account.account?.trim() ?? ""))
    problems.push(error(["account"], "The name of a services account is one word."));
  if (account.auth === "external" && !account.certificate?.trim())
    problems.push(error(["certificate"], "Logging in with a client certificate needs the path of its PEM file."));
  if (account.auth === "external" && account.tls === false)
    problems.push(error(["tls"], "Logging in with a client certificate needs TLS."));
  if (account.tls === false && (account.ca || account.fingerprint))
    problems.push(warning(["tls"], "TLS is switched off, so no certificate is checked."));
  return problems;
}

export function nickMistake(nick: string): string {
  return `“${nick}” cannot be an IRC nick. A nick starts with a letter, and holds only letters, digits and - _ [ ] { } \\ | ^ \`.`;
}

function checkChannels(channels: string[]): Problem[] {
  const seen = new Set<string>();
  return channels.flatMap((entry, index) => {
    const path = ["channels", index];
    if (entry.trim() === "") return [];
    const mistake = channelMistake(entry);
    const first = channelNamed(entry.trim().split(/\s/)[0] ?? "");
    if (mistake) return [error(path, mistake, channelMistake(first) ? undefined : use(path, first))];
    if (seen.has(first.toLowerCase()))
      return [warning(path, `${first} is listed twice.`, { label: "Remove it", path })];
    seen.add(first.toLowerCase());
    return [];
  });
}
