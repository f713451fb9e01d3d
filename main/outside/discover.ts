import multicastDns, { type ResponsePacket } from "multicast-dns";
import type { LocalService } from "../../core/outside";

const LISTEN_TIME = 1000;
/** Multicast gets lost, and a responder may answer in parts, so what is still missing is asked for again. */
const ASK_AGAIN_TIME = 300;
const MOST_SERVICES = 256;

interface Sighting {
  name: string;
  instance: string;
  /** The address that the answer came from. */
  sender: string;
  port?: number;
  target?: string;
  addresses: Set<string>;
}

/** Browses DNS-SD (RFC 6763) over mDNS (RFC 6762) for a moment. */
export function discoverServices(type: string, signal: AbortSignal): Promise<LocalService[]> {
  const domain = `_${type}._tcp.local`.toLowerCase();
  const sightings = new Map<string, Sighting>();
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const mdns = multicastDns();
    const close = (): void => {
      clearInterval(asking);
      clearTimeout(ending);
      mdns.destroy();
    };
    const fail = (error: NodeJS.ErrnoException): void => {
      close();
      reject(signal.reason ?? new Error(`The local network could not be searched (${error.code ?? error.message}).`));
    };
    const ask = (): void => {
      const questions = [...sightings.values()].flatMap(questionsAbout);
      for (const question of sightings.size === 0 ? [{ name: domain, type: "PTR" as const }] : questions)
        mdns.query({ questions: [question] }, (error) => error && fail(error));
    };
    const asking = setInterval(ask, ASK_AGAIN_TIME);
    const ending = setTimeout(() => {
      close();
      resolve([...sightings.values()].flatMap(serviceOf));
    }, LISTEN_TIME);
    mdns.on("error", fail);
    mdns.on("response", (packet, { address }) => note(sightings, domain, packet, address));
    signal.addEventListener("abort", () => fail(signal.reason));
    ask();
  });
}

function questionsAbout({ instance, target, addresses }: Sighting): Array<{ name: string; type: "SRV" | "A" }> {
  if (target === undefined) return [{ name: instance, type: "SRV" }];
  return addresses.size === 0 ? [{ name: target, type: "A" }] : [];
}

function note(sightings: Map<string, Sighting>, domain: string, packet: ResponsePacket, sender: string): void {
  const records = [...packet.answers, ...packet.additionals];
  for (const record of records) {
    if (record.type !== "PTR" || record.name.toLowerCase() !== domain) continue;
    const key = record.data.toLowerCase();
    const name = record.data.slice(0, -domain.length - 1);
    if (record.ttl === 0) sightings.delete(key);
    else if (key.endsWith(`.${domain}`) && !sightings.has(key) && sightings.size < MOST_SERVICES)
      sightings.set(key, { name, instance: record.data, sender, addresses: new Set() });
  }
  for (const record of records) {
    const sighting = sightings.get(record.name.toLowerCase());
    if (record.type !== "SRV" || !sighting) continue;
    sighting.port = record.data.port;
    sighting.target = record.data.target.toLowerCase();
  }
  for (const record of records) {
    if (record.type !== "A") continue;
    for (const { target, addresses } of sightings.values())
      if (target === record.name.toLowerCase()) addresses.add(record.data);
  }
}

/** Of a machine's several addresses, the one that it answered from is known to be in reach. */
function serviceOf({ name, port, sender, addresses }: Sighting): LocalService[] {
  const [first = sender] = addresses;
  return port ? [{ name, host: addresses.has(sender) ? sender : first, port }] : [];
}
