import type { Socket } from "node:net";
import { type Client, type Element, xml } from "@xmpp/client";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import { dial } from "../dial";
import type { LinkHost } from "../link";
import { encrypt } from "../trust";
import { passingError } from "./failures";
import type { Server } from "./find-servers";
import { NS } from "./namespaces";
import { openStream, type Stream } from "./stream";

export interface Approach extends Pick<LinkHost, "folder" | "step" | "raw"> {
  server: Server;
  /** The certificate has to be for this, not for the host that DNS named (RFC 6120, section 13.7.2.1). */
  domain: string;
  account: XmppAccount;
  /** Aborting destroys the socket. */
  signal: AbortSignal;
  createClient(): Client;
  onEncrypted(): void;
}

export interface OpenStream {
  stream: Stream;
  features: Element;
}

/**
 * A stream that a password may be sent over: encrypted and trusted, unless the account does without.
 * Trap: xmpp.js has no TLS options, and carries on in the clear if STARTTLS is not on offer. So it is handed no element
 * until this is done.
 */
export async function openSecureStream(approach: Approach): Promise<OpenStream> {
  const { server, domain, account, signal, step, raw } = approach;
  const socket = await dial({ host: server.host, port: server.port, signal, step });
  async function secure(): Promise<Socket> {
    const protocol = server.direct ? "xmpp-client" : undefined; // XEP-0368, section 3
    const encrypted = await encrypt({ socket, name: domain, trust: account, folder: approach.folder, protocol });
    approach.onEncrypted();
    return encrypted;
  }

  if (server.direct) step("encrypt");
  const first = server.direct ? await secure() : socket;
  const stream = openStream(approach.createClient(), first, raw);
  const features = await stream.features();
  const offered = features.getChild("starttls", NS.tls);
  if (server.direct || (!offered && account.allowPlaintext)) return { stream, features };
  step("encrypt");
  if (!offered)
    throw passingError(
      "encrypt",
      `${server.host} offers no encryption, so the password was not sent. If you trust the network, switch on “Log in without encryption”.`,
    );
  // RFC 6120, section 5.4.2
  await stream.xmpp.send(xml("starttls", { xmlns: NS.tls }));
  const answer = await stream.next();
  if (!answer.is("proceed", NS.tls)) throw passingError("encrypt", `${server.host} failed to start encryption.`);
  await stream.upgrade(secure);
  return { stream, features: await stream.features() };
}
