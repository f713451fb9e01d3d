import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { isIP } from "node:net";
import { isLoopback } from "../../core/outside";

/** Decides who reaches the editor. */
export interface Door {
  /** New at each start. */
  readonly token: string;
  /** A page elsewhere can point a name of its own at this computer, so only known names are served. */
  knowsHost(headers: IncomingHttpHeaders): boolean;
  /** The status with which a socket is refused, if it is. */
  refusalOf(headers: IncomingHttpHeaders): 401 | 403 | undefined;
}

/** The name in a Host header. The port does not count, since a tunnel may give it another. */
function nameIn(host = ""): string | undefined {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(host.toLowerCase()) ?? [];
  return bracketed ?? plain;
}

/** `host` is the address listened on, and `origin` that of a proxy in front. */
export function createDoor({ host, origin }: { host: string; origin?: string }): Door {
  const token = randomBytes(24).toString("hex");
  const names = new Set([host.toLowerCase(), ...(origin ? [nameIn(new URL(origin).host)] : [])]);

  function knowsHost(headers: IncomingHttpHeaders): boolean {
    const name = nameIn(headers.host);
    return name !== undefined && (isLoopback(name) || names.has(name) || (!isLoopback(host) && isIP(name) !== 0));
  }

  function isToken(given: string): boolean {
    const bytes = Buffer.from(given.trim());
    return bytes.length === token.length && timingSafeEqual(bytes, Buffer.from(token));
  }

  return {
    token,
    knowsHost,
    refusalOf(headers) {
      const ownPage = headers.origin !== undefined && [`http://${headers.host}`, origin].includes(headers.origin);
      if (!knowsHost(headers) || !ownPage) return 403;
      return headers["sec-websocket-protocol"]?.split(",").some(isToken) ? undefined : 401;
    },
  };
}
