import type { Builtin, Reading } from "../builtin";

const LETTER = String.raw`\p{L}\p{M}\p{N}`;
const LABEL = `[${LETTER}](?:[${LETTER}-]{0,61}[${LETTER}])?`;
/** An address has no letters of scripts without spaces before its "@": they would be the words around it. */
const MAILBOX_LETTER = String.raw`\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\d_`;
const MAILBOX = `(?<![${MAILBOX_LETTER}][.%+'@-]?)[${MAILBOX_LETTER}](?:[.']?[${MAILBOX_LETTER}%+-]){0,63}`;
const DOMAIN = String.raw`(?:${LABEL}\.){1,8}(?:xn--[a-z\d-]{1,59}|[a-z]{2,24}|\p{L}{2,24})(?![a-z\d@]|[.-][a-z\d])`;

const EMAIL = new RegExp(`${MAILBOX}@${DOMAIN}`, "iuy");
/** An XMPP room looks like an email address, but for the usual names of the service that hosts it. */
const ROOM = new RegExp(String.raw`${MAILBOX}@(?=(?:conference|muc|rooms?|chat|groups?)\.)${DOMAIN}`, "iuy");
const CHANNEL = new RegExp(String.raw`(?<![a-z\d#&/])(?:#{1,3}|&(?!\w+;))[${LETTER}_][^\s,:;"“”<>]{0,199}`, "iuy");

const SCHEMES = new Set("http https ftp ftps sftp ssh git irc ircs ws wss gopher gemini".split(" "));
const LONGEST_URL = 4096;
const LINK = new RegExp(
  String.raw`(?:(?:${[...SCHEMES].join("|")})://[${LETTER}[]|(?<![./@])www\.${LABEL}\.[${LETTER}])` +
    String.raw`[^\s<>"“”\u3001\u3002\uff0c]{0,${LONGEST_URL}}`,
  "iuy",
);

// RFC 2812 2.3.1, with the letters of any script and the inner dots that XMPP allows.
const NICK_SIGNS = "[]\\`_^{|}";
const NICK_SIGN = "[\\[\\]\\\\`_^{|}]";
const NICK_PART = `(?:[${LETTER}-]|${NICK_SIGN})`;
const NICK = new RegExp(
  String.raw`(?<![a-z\d][-.'’@]?|#|${NICK_SIGN})@?(?:\p{L}|${NICK_SIGN})(?:\.(?=\p{L})|${NICK_PART}){0,63}` +
    String.raw`(?!${NICK_PART}|[.@]\p{L})`,
  "iuy",
);

const CLOSERS = new Map([
  [")", "("],
  ["]", "["],
  ["}", "{"],
]);

function matchAt(sticky: RegExp, text: string, start: number): string {
  sticky.lastIndex = start;
  return sticky.exec(text)?.[0] ?? "";
}

function readingOf(value: string, start: number): Reading[] {
  return value ? [{ end: start + value.length, value }] : [];
}

/** Less the punctuation of the sentence around it. A bracket stays if the address itself opened it. */
function withoutClosing(address: string): string {
  const count = (sign: string): number => address.split(sign).length - 1;
  const spare = new Map([...CLOSERS].map(([closer, opener]) => [closer, count(closer) - count(opener)]));
  let end = address.length;
  for (; end > 0; end--) {
    const last = address.charAt(end - 1);
    const unopened = spare.get(last) ?? 0;
    if (unopened > 0) spare.set(last, unopened - 1);
    else if (!".,;:!?'’»…*".includes(last)) break;
  }
  return address.slice(0, end);
}

function readTrimmed(sticky: RegExp, text: string, start: number): Reading[] {
  const address = matchAt(sticky, text, start);
  return address && address.length <= LONGEST_URL ? readingOf(withoutClosing(address), start) : [];
}

/** Signs at the end may belong to the phrase instead, as in `{{who:core.nick}}--`. */
function readNick(text: string, start: number): Reading[] {
  const readings: Reading[] = [];
  for (let nick = matchAt(NICK, text, start); /[\p{L}\p{N}]/u.test(nick); nick = nick.slice(0, -1)) {
    readings.push({ end: start + nick.length, value: nick.replace(/^@/, "") });
    if (!`${NICK_SIGNS}-`.includes(nick.slice(-1))) break;
  }
  return readings;
}

function isWordStart(token: string): boolean {
  const code = token.charCodeAt(0);
  return code > 127 || (code >= 97 && code <= 122) || (code >= 48 && code <= 57) || token === "_";
}

export const ADDRESSES: readonly Builtin[] = [
  {
    name: "core.email",
    label: "Email address",
    description: "An email address, or an XMPP address.",
    examples: ["ann@example.org", "first.last+news@mail.example.com"],
    hint: /@/,
    mayStart: isWordStart,
    read: (text, start) => readingOf(matchAt(EMAIL, text, start), start),
  },
  {
    name: "core.url",
    label: "Link",
    description: "A web address that starts with “https://”, “www.” or the like.",
    examples: ["https://example.org/menu", "www.example.org"],
    hint: /:\/\/|www\./i,
    mayStart: (token) => token === "www" || SCHEMES.has(token),
    read: (text, start) => readTrimmed(LINK, text, start),
  },
  {
    name: "core.nick",
    label: "Nick",
    description: "Anything that could be somebody's name in a chat, with or without “@”.",
    examples: ["ann", "bob_42", "cy|away"],
    mayStart: (token) => isWordStart(token) || token === "@" || NICK_SIGNS.includes(token),
    read: readNick,
  },
  {
    name: "core.channel",
    label: "Channel",
    description: "The name of an IRC channel, or the address of an XMPP room.",
    examples: ["#general", "##c++", "lunch@conference.example.org"],
    hint: /[#&@]/,
    mayStart: (token) => token === "#" || token === "&" || isWordStart(token),
    read: (text, start) =>
      text[start] === "#" || text[start] === "&"
        ? readTrimmed(CHANNEL, text, start)
        : readingOf(matchAt(ROOM, text, start), start),
  },
];
