import type { IrcAccount } from "./irc";

/** RFC 2812, plus the letters beyond ASCII that some networks allow. The server has the last word. */
export function isNick(name: string): boolean {
  return /^[\p{L}[\]\\`_^{|}][\p{L}\p{M}\p{N}[\]\\`_^{|}-]*$/u.test(name);
}

/** Whether this can stand as one parameter of a command: a target, a channel or a key. */
export function isParameter(text: string): boolean {
  return /^[^:,\p{Cc} ][^,\p{Cc} ]*$/u.test(text);
}

/** `general` as `#general`. */
export function channelNamed(name: string): string {
  const trimmed = name.trim();
  return /^[#&+!]/.test(trimmed) ? trimmed : `#${trimmed}`;
}

/** What keeps this from being the name of a channel, in plain words. */
export function channelMistake(name: string): string | undefined {
  if (name.trim() === "") return "The name of the channel is missing.";
  if (name.includes(",")) return "A channel's name cannot hold a comma. Give each channel an entry of its own.";
  if (/\S\s+\S/.test(name))
    return "A channel's name cannot hold a space. If a key follows the name, it belongs with the account's passwords, not in the bot file.";
  const channel = channelNamed(name);
  if (!isParameter(channel)) return "A channel's name cannot hold control characters.";
  return channel.length > 200 ? "A channel's name cannot be longer than 200 characters." : undefined;
}

export function serverOf(account: IrcAccount): { host: string; port: number; tls: boolean } {
  const tls = account.tls ?? true;
  const host = (account.host ?? "").trim().replace(/^\[(.*)\]$/, "$1");
  return { host, port: account.port ?? (tls ? 6697 : 6667), tls };
}
