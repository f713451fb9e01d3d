import type { SrvRecord } from "node:dns";
import { Resolver } from "node:dns/promises";
import { isIP } from "node:net";
import { domainToASCII } from "node:url";
import { finalError, passingError } from "./failures";

export interface Server {
  host: string;
  port: number;
  /** TLS from the first byte (XEP-0368), rather than STARTTLS. */
  direct: boolean;
}

export type ResolveSrv = (name: string, signal: AbortSignal) => Promise<SrvRecord[]>;

const STARTTLS_PORT = 5222;
const DIRECT_PORT = 5223;
const MOST_SERVERS = 6;

export const resolveWithDns: ResolveSrv = (name, signal) => {
  // A new resolver reads the system's settings again, which change when a laptop changes networks.
  const resolver = new Resolver({ timeout: 3000, tries: 2 });
  signal.addEventListener("abort", () => resolver.cancel(), { once: true });
  return resolver.resolveSrv(name);
};

/** Reads `xmpp://host:port`, `xmpps://host:port`, or a host with or without a port. */
export function readService(service: string): Server {
  const parts = /^(?:(xmpps?):\/\/)?(?:\[([\da-f:.]+)\]|([^\s:/@]+))(?::(\d+))?\/?$/i.exec(service.trim());
  const [, scheme, ipv6, name, digits] = parts ?? [];
  const host = ipv6 ?? domainToASCII(name ?? "");
  const direct = scheme ? scheme.toLowerCase() === "xmpps" : Number(digits) === DIRECT_PORT;
  const port = Number(digits ?? (direct ? DIRECT_PORT : STARTTLS_PORT));
  if (host && port >= 1 && port <= 65_535) return { host, port, direct };
  throw finalError(
    "settings",
    `“${service}” is not a server that the bot can use. Write xmpp://host:5222 or xmpps://host:5223, or leave it empty.`,
  );
}

/** The servers of a domain, in the order to try them (RFC 6120, section 3.2, and XEP-0368). */
export async function findServers(domain: string, resolve: ResolveSrv, signal: AbortSignal): Promise<Server[]> {
  const literal = domain.replace(/^\[|\]$/g, "");
  if (isIP(literal)) return [{ host: literal, port: STARTTLS_PORT, direct: false }];
  const host = domainToASCII(domain) || domain;
  async function ask(service: string, direct: boolean): Promise<Array<SrvRecord & { direct: boolean }>> {
    // Many home routers fail on SRV queries, so any failure counts as "no records".
    const records = await resolve(`_${service}._tcp.${host}`, signal).catch(() => []);
    return records.map((record) => ({ ...record, direct }));
  }
  const [direct, starttls] = await Promise.all([ask("xmpps-client", true), ask("xmpp-client", false)]);
  const offered = [...direct, ...starttls].filter(({ name }) => name !== "" && name !== ".");
  const servers = inTurn(offered).map(({ name, port, direct }) => ({ host: name, port, direct }));
  if (starttls.length === 0) servers.push({ host, port: STARTTLS_PORT, direct: false });
  if (servers.length === 0) throw passingError("lookup", `${domain} says that it has no XMPP server.`);
  return servers.slice(0, MOST_SERVERS);
}

/** Lowest priority first, and within one a draw that favours weight (RFC 2782). */
function inTurn<T extends SrvRecord>(records: T[]): T[] {
  return records
    .map((record) => ({ record, draw: Math.random() ** (1 / (record.weight + 0.01)) }))
    .sort((a, b) => a.record.priority - b.record.priority || b.draw - a.draw)
    .map(({ record }) => record);
}
