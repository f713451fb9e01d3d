export const MASK = "********";

const START = String.raw`^((?:@\S+ )?(?::\S+ )?`;
/** In each, what follows the first group is secret. */
const SECRET_ENDS = [
  "(?:PASS|OPER) ",
  String.raw`AUTHENTICATE (?!(?:\+|\*|:\+|PLAIN|EXTERNAL)$)`,
  String.raw`PRIVMSG (?:NickServ|ChanServ|AuthServ|[QX]@)\S* :\S+ `,
].map((head) => new RegExp(`${START}${head}).+`, "is"));
/** Only on the way out: from a server, what follows the channel is an account and a real name. */
const JOIN_KEYS = /^(JOIN \S+ ).+/i;
const CHANNEL_KEY = new RegExp(String.raw`${START}(?:MODE|324 \S+) \S+ :?[+-]\S*k\S* ).+`, "s");
/** Masking a shorter one wherever it occurs would hide ordinary words, and so give it away. */
const SHORTEST = 6;

/** A line with its passwords and keys hidden, by their place in it or by their text. */
export function maskLine(line: string, secrets: readonly string[]): string {
  const pattern = [...SECRET_ENDS, JOIN_KEYS, CHANNEL_KEY].find((candidate) => candidate.test(line));
  if (pattern) return line.replace(pattern, `$1${MASK}`);
  return secrets.reduce((text, secret) => (secret.length < SHORTEST ? text : text.replaceAll(secret, MASK)), line);
}
