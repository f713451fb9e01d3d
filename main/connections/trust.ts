import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import net from "node:net";
import tls from "node:tls";
import { domainToASCII } from "node:url";
import { readFingerprint } from "../../core/accounts/fingerprint";
import type { Failure } from "../../core/accounts/state";
import { decodeText } from "../files/decode";
import { systemAuthorities, usualTrust } from "../outside/authorities";
import { absolutePath } from "../outside/paths";
import { codeOf, socketFailure } from "./dial";
import { LinkError } from "./link";

/** What an account says about certificates. A `fingerprint` replaces the checks of issuer, name and expiry. */
export interface Trust {
  ca?: string;
  fingerprint?: string;
}

export interface Encryption {
  /** Connected, and read by nobody else from now on. Destroying it ends the handshake. */
  socket: net.Socket;
  /** What the certificate must be for: an IRC server's host, or the domain of a JID. */
  name: string;
  trust: Trust;
  /** What a relative `ca` starts from. */
  folder?: string;
  /** Tells a server that shares its port with others which of them is meant (ALPN). */
  protocol?: string;
  /** The bot's own certificate and key, as PEM. */
  identity?: { cert: string; key: string };
}

const DOUBTS = new Map([
  ["CERT_HAS_EXPIRED", "has expired"],
  ["CERT_NOT_YET_VALID", "is not valid yet (is this computer's clock right?)"],
  ["ERR_TLS_CERT_ALTNAME_INVALID", "was issued for another name"],
  ["DEPTH_ZERO_SELF_SIGNED_CERT", "is signed only by itself"],
]);

/**
 * Starts TLS on a socket, for direct TLS and STARTTLS alike. The result is handed out only once the certificate is
 * trusted, so nothing can be written before that. Rejects with a `LinkError`, having destroyed the socket.
 */
export function encrypt(encryption: Encryption): Promise<tls.TLSSocket> {
  const { socket, name, trust } = encryption;
  return new Promise((resolve, reject) => {
    const secure = beginHandshake(encryption);
    const fail = (failure: Failure): void => {
      secure.destroy();
      socket.destroy();
      reject(new LinkError(failure));
    };
    const onClose = (): void => fail(socketFailure(undefined, name, "encrypt"));
    // Stays attached, so that an error before the caller listens cannot end the process.
    let settled = false;
    secure.on("error", (error) => settled || fail(socketFailure(error, name, "encrypt")));
    secure.once("close", onClose);
    secure.once("secureConnect", () => {
      const failure = distrust(secure, name, trust);
      if (failure) return fail(failure);
      settled = true;
      secure.off("close", onClose);
      resolve(secure);
    });
  });
}

/** The text of a PEM file that the account names. Throws a `LinkError`. */
export function readPem(named: string, what: string, folder = ""): string {
  const path = absolutePath(named.trim(), folder);
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const why = codeOf(error) === "ENOENT" ? "does not exist" : "cannot be read";
    throw badSettings(`The ${what} file ${path} ${why}.`);
  }
  const text = decodeText(bytes).text.replace(/\r\n?/g, "\n");
  if (text.includes("-----BEGIN ")) return text;
  try {
    // Windows exports certificates in binary form.
    return new X509Certificate(bytes).toString();
  } catch {
    throw badSettings(`The ${what} file ${path} is not a PEM file: it has no line that starts with “-----BEGIN”.`);
  }
}

function beginHandshake({ socket, name, trust, folder, protocol, identity }: Encryption): tls.TLSSocket {
  try {
    if (trust.fingerprint?.trim() && !readFingerprint(trust.fingerprint))
      throw badSettings("The trusted certificate is not a SHA-256 fingerprint, which has 64 digits and letters A–F.");
    const ca = trust.ca?.trim() ? readPem(trust.ca, "certificate authority", folder) : undefined;
    const secureContext =
      ca || identity ? tls.createSecureContext({ ca: ca ?? systemAuthorities(), ...identity }) : usualTrust();
    const host = net.isIP(name) ? name : domainToASCII(name);
    const servername = net.isIP(name) ? undefined : host;
    const ALPNProtocols = protocol ? [protocol] : undefined;
    // `distrust` judges instead of Node, which would hang up before the certificate could be shown to the owner.
    return tls.connect({ socket, host, servername, secureContext, ALPNProtocols, rejectUnauthorized: false });
  } catch (error) {
    socket.destroy();
    if (error instanceof LinkError) throw error;
    throw badSettings("The client certificate and its key cannot be used: they must match, and have no passphrase.");
  }
}

function distrust(socket: tls.TLSSocket, name: string, trust: Trust): Failure | undefined {
  const peer = socket.getPeerCertificate();
  if (!peer.fingerprint256) return { step: "encrypt", reason: `${name} showed no certificate.`, final: false };
  const pin = readFingerprint(trust.fingerprint ?? "");
  if (pin ? pin === peer.fingerprint256 : socket.authorized) return undefined;
  const doubt = pin
    ? "is not the one that this account trusts"
    : (DOUBTS.get(String(socket.authorizationError)) ?? "is not signed by a trusted authority");
  const expires = Date.parse(peer.valid_to);
  return {
    step: "encrypt",
    reason: `The certificate of ${name} ${doubt}. If the server's owner confirms its fingerprint, ${peer.fingerprint256}, trust it for this account.`,
    // A hotel's login page or a late renewal passes, and no password is at risk meanwhile.
    final: false,
    certificate: {
      fingerprint: peer.fingerprint256,
      subject: nameIn(peer.subject),
      issuer: nameIn(peer.issuer),
      expires: Number.isNaN(expires) ? peer.valid_to : new Date(expires).toISOString(),
    },
  };
}

function nameIn(party: tls.Certificate | undefined): string {
  return String(party?.CN ?? party?.O ?? "unnamed");
}

export function badSettings(reason: string): LinkError {
  return new LinkError({ step: "settings", reason, final: true });
}
