/** An XMPP address (RFC 7622). Only the resource keeps its case. */
export interface Jid {
  /** Empty for a server's own address. */
  local: string;
  domain: string;
  /** Empty for a bare address. In a room it is the nick, which may hold `@` and `/`. */
  resource: string;
  bare: string;
  full: string;
}

const LONGEST_PART = 1023;
const SHAPE = /^(?:([^\s\p{Cc}"&'/:<>@]+)@)?(\[[\da-f:.]+\]|[^\s\p{Cc}"&'/:<>@#,]+)(?:\/(\P{Cc}+))?$/iu;

export function parseJid(text: string | undefined): Jid | undefined {
  const match = SHAPE.exec(text ?? "");
  if (!match) return undefined;
  const local = fold(match[1] ?? "");
  const domain = fold(match[2] ?? "").replace(/\.$/, "");
  const resource = match[3] ?? "";
  if (!domain || [local, domain, resource].some((part) => part.length > LONGEST_PART)) return undefined;
  const bare = local ? `${local}@${domain}` : domain;
  return { local, domain, resource, bare, full: resource ? `${bare}/${resource}` : bare };
}

/** Reads an address as people type or paste it: with spaces around it, or as an `xmpp:` link (RFC 5122). */
export function readJid(text: string): Jid | undefined {
  const link = /^xmpp:([^?]+)/i.exec(text.trim())?.[1];
  try {
    return parseJid(link ? decodeURIComponent(link) : text.trim());
  } catch {
    return undefined;
  }
}

/** As `readJid`, but throws in plain words. */
export function requireJid(text: string): Jid {
  const jid = readJid(text);
  if (!jid) throw new Error(`“${text}” is not an XMPP address. One looks like ann@example.org.`);
  return jid;
}

function fold(part: string): string {
  return part.toLowerCase().normalize("NFC");
}
