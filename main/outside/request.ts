import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { promisify } from "node:util";
import { brotliDecompress, gunzip, inflate, inflateRaw } from "node:zlib";
import { type HttpRequest, webAddress } from "../../core/outside";
import { usualTrust } from "./authorities";
import { networkTrouble } from "./network-trouble";
import { readAtMost, TooLarge } from "./read-at-most";

export interface RawReply {
  status: number;
  headers: Record<string, string>;
  body: Buffer;
  /** Where the redirects ended. */
  url: URL;
}

interface Hop {
  url: URL;
  method: string;
  headers: Map<string, string>;
  body?: Buffer;
}

const MOST_REDIRECTS = 10;
const DEFLATE_METHOD = 8;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
/** Any other header may hold a credential, whatever it is called. */
const PUBLIC_HEADERS = /^(accept(-encoding|-language)?|user-agent|if-none-match|if-modified-since)$/;

/** Sends a request and follows its redirects. Errors name the host but never the address, which can hold a secret. */
export async function sendRequest(request: HttpRequest, limit: number, signal: AbortSignal): Promise<RawReply> {
  let hop = firstHop(request);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const reply = await exchange(hop, limit, signal).catch((error: unknown) => {
      signal.throwIfAborted();
      throw error instanceof TooLarge ? error : new Error(networkTrouble(error, hop.url.host));
    });
    if (!isRedirect(reply)) return reply;
    hop = nextHop(hop, reply);
  }
  throw new Error(`${hop.url.host} redirected more than ${MOST_REDIRECTS} times.`);
}

/** The encoding that a Content-Type declares. */
export function charsetIn(type = ""): string | undefined {
  return /charset\s*=\s*["']?([\w:.-]+)/i.exec(type)?.[1];
}

function isRedirect({ status, headers }: Pick<RawReply, "status" | "headers">): boolean {
  return REDIRECTS.has(status) && headers.location !== undefined;
}

function firstHop({ url, method, headers: given, body }: HttpRequest): Hop {
  if (!TOKEN.test(method)) throw new Error(`“${method}” is not an HTTP method, such as GET or POST.`);
  const headers = new Map([
    ["user-agent", "Earshot"],
    ["accept", "*/*"],
    ["accept-encoding", "gzip, deflate, br"],
  ]);
  for (const [name, value] of Object.entries(given)) {
    if (!TOKEN.test(name)) throw new Error(`“${name}” cannot be the name of a header.`);
    if (/[^\t -~\u0080-\uffff]/.test(value))
      throw new Error(`The header ${name} cannot hold a line break or a control character.`);
    // Node writes each character of a header as one byte.
    headers.set(name.toLowerCase(), Buffer.from(value).toString("latin1"));
  }
  headers.delete("content-length");
  headers.delete("transfer-encoding");
  return { url: webAddress(url), method: method.toUpperCase(), headers, body: body ? Buffer.from(body) : undefined };
}

function nextHop(hop: Hop, { status, headers: { location = "" } }: RawReply): Hop {
  let url: URL;
  try {
    url = webAddress(new URL(Buffer.from(location, "latin1").toString(), hop.url).href);
  } catch {
    throw new Error(`${hop.url.host} redirected to something that is not a web address.`);
  }
  // RFC 9110, 15.4: as in browsers, only 307 and 308 repeat a POST.
  const asGet = status === 303 ? hop.method !== "HEAD" : status < 303 && hop.method === "POST";
  const elsewhere = url.origin !== hop.url.origin;
  if (elsewhere && hop.body && !asGet)
    throw new Error(`${hop.url.host} redirected to ${url.host}, and what the bot sends is not passed to another site.`);
  const headers = new Map([...hop.headers].filter(([name]) => !elsewhere || PUBLIC_HEADERS.test(name)));
  if (!elsewhere && !url.username) Object.assign(url, { username: hop.url.username, password: hop.url.password });
  if (!asGet) return { ...hop, url, headers };
  headers.delete("content-type");
  return { url, method: "GET", headers };
}

async function exchange(hop: Hop, limit: number, signal: AbortSignal): Promise<RawReply> {
  const response = await send(hop, signal);
  try {
    const entries = Object.entries(response.headers).map(([name, value]) => [name, [value].flat().join(", ")]);
    const head = { status: response.statusCode ?? 0, headers: Object.fromEntries(entries), url: hop.url };
    if (isRedirect(head) || hop.method === "HEAD" || head.status === 304) return { ...head, body: Buffer.alloc(0) };
    if (Number(head.headers["content-length"]) > limit) throw new TooLarge("The reply", limit);
    const body = await readAtMost(response, limit, "The reply");
    return { ...head, body: await unpack(body, head.headers["content-encoding"] ?? "", limit) };
  } finally {
    response.destroy();
  }
}

function send({ url, method, headers, body }: Hop, signal: AbortSignal): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const options = {
      method,
      headers: { ...Object.fromEntries(headers), ...(body && { "content-length": body.length }) },
      signal,
      agent: false,
      secureContext: url.protocol === "https:" ? usualTrust() : undefined,
      // Node 18 tries only the first address of a name unless asked.
      autoSelectFamily: true,
    };
    const request = (url.protocol === "https:" ? https : http).request(url, options, resolve);
    request.on("error", reject).on("close", () => reject(new Error("It closed the connection without a reply.")));
    request.end(body);
  });
}

/** zlib stops by itself once it has produced `limit` bytes, so a small reply cannot swell past it. */
async function unpack(body: Buffer, encoding: string, limit: number): Promise<Buffer> {
  const unpacker = unpackerOf(encoding.trim().toLowerCase(), body);
  if (!unpacker || body.length === 0) return body;
  try {
    return await promisify(unpacker)(body, { maxOutputLength: limit });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw new TooLarge("The reply", limit);
    throw new Error("Its compressed reply is damaged.");
  }
}

function unpackerOf(encoding: string, body: Buffer): typeof gunzip | undefined {
  if (encoding === "gzip" || encoding === "x-gzip") return gunzip;
  if (encoding === "br") return brotliDecompress;
  // Some servers leave out the zlib header (RFC 1950), whose low bits name the method.
  if (encoding === "deflate") return ((body[0] ?? 0) & 0x0f) === DEFLATE_METHOD ? inflate : inflateRaw;
  return undefined;
}
