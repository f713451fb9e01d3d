import type { Socket } from "node:net";
import { type Element, xml } from "@xmpp/client";
import type { XmppAccount } from "../../../core/accounts/xmpp";
import { dial } from "../dial";
import type { LinkHost } from "../link";
import { encrypt } from "../trust";
import { passingError } from "./failures";
import type { Server } from "./find-servers";
import { NS } from "./namespaces";
import { createStream, type Stream } from "./stream";

export interface Approach extends Pick<LinkHost, "step" | "raw"> {
  server: Server;
  /** The certificate has to be for this, not for the host that DNS named (RFC 6120, section 13.7.2.1). */
  domain: string;
  account: XmppAccount;
  /** Aborting destroys the socket. */
  signal: AbortSignal;
  onEncrypted(): void;
}

export interface OpenStream {
  stream: Stream;
  features: Element;
}

/** A stream that a password may be sent over: encrypted and trusted, unless the account does without. */
export async function openSecureStream(approach: Approach): Promise<OpenStream> {
  const { server, domain, account, signal, step, raw } = approach;
  const socket = await dial({ host: server.host, port: server.port, signal, step });
  async function secure(): Promise<Socket> {
    const encrypted = await encrypt({ socket, name: domain, trust: account });
    approach.onEncrypted();
    return encrypted;
  }
  async function begin(over: Socket): Promise<OpenStream> {
    const stream = createStream(over, raw);
    return { stream, features: await stream.begin(domain) };
  }

  if (server.direct) {
    step("encrypt");
    return begin(await secure());
  }
  const plain = await begin(socket);
  const offered = plain.features.getChild("starttls", NS.tls);
  if (!offered && account.allowPlaintext) return plain;
  step("encrypt");
  if (!offered)
    throw passingError(
      "encrypt",
      `${server.host} offers no encryption, so the password was not sent. If you trust the network, switch on “Log in without encryption”.`,
    );
  // RFC 6120, section 5.4.2
  plain.stream.send(xml("starttls", { xmlns: NS.tls }));
  const answer = await plain.stream.next();
  if (!answer.is("proceed", NS.tls)) throw passingError("encrypt", `${server.host} failed to start encryption.`);
  plain.stream.release();
  return begin(await secure());
}
