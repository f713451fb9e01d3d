import type { IrcMessage, Network } from "irc-framework";

/** The library takes the values of these apart, and throws if there is none. */
const LISTS = ["PREFIX", "CHANTYPES", "STATUSMSG", "CHANMODES", "CLIENTTAGDENY"];
const UPPER_CASE = new Map([
  ["ascii", /[A-Z]/g],
  ["rfc1459", /[A-Z[\\\]^]/g],
  ["rfc1459-strict", /[A-Z[\\\]]/g],
  ["strict-rfc1459", /[A-Z[\\\]]/g],
]);

/**
 * Gives an RPL_ISUPPORT line as irc-framework can read it. In the protocol, `TOKEN` is the same as `TOKEN=`, and
 * `-TOKEN` takes one back, which is done here.
 */
export function mendSupport({ params }: IrcMessage, network: Network): string {
  const tokens = params.slice(1).filter((token) => !token.includes(" "));
  for (const token of tokens)
    if (token.startsWith("-") && !LISTS.includes(token.slice(1)))
      Reflect.deleteProperty(network.options, token.slice(1));
  const offered = tokens.filter((token) => !token.startsWith("-"));
  return ["005", "*", ...offered.map((token) => (LISTS.includes(token) ? `${token}=` : token))].join(" ");
}

/** The library takes any mapping that it does not know for `rfc1459`, in which `a[` and `a{` are one person. */
export function foldBy(mapping: unknown, name: string): string {
  const upper = UPPER_CASE.get(typeof mapping === "string" && mapping ? mapping : "rfc1459");
  // The others, such as rfc7613 and rfc8265, fold all of Unicode.
  if (!upper) return name.toLowerCase().normalize("NFC");
  return name.replace(upper, (letter) => String.fromCharCode(letter.charCodeAt(0) + 32));
}

/** The user mode that marks a client as a bot, where the server has one (https://ircv3.net/specs/extensions/bot-mode). */
export function botMode(network: Network): string | undefined {
  const letter = network.supports("BOT");
  return typeof letter === "string" && /^[a-z]$/i.test(letter) ? letter : undefined;
}

/** How many targets the server takes in one such command (TARGMAX). */
export function mostTargets(network: Network, command: string): number {
  const [, count] = new RegExp(`(?:^|,)${command}:(\\d+)`, "i").exec(String(network.supports("TARGMAX"))) ?? [];
  return Number(count) || Number.POSITIVE_INFINITY;
}
