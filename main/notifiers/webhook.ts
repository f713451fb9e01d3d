import { once } from "node:events";
import { type Endpoint, type Webhook, webhookEndpoint, webhookSecret } from "../../core/notifiers/schema";
import { isLoopback, missingSecret, refusalOf } from "../../core/outside";
import { serveCalls } from "./call-server";
import type { Transport } from "./keep-running";
import type { NotifierPorts } from "./ports";

/** Well within the ten seconds after which GitHub counts a delivery as failed. */
const PATIENCE = 5000;

export function webhookTransport(webhook: Webhook, { grants, secret, fire }: NotifierPorts): Transport {
  const endpoint = webhookEndpoint(webhook);
  const name = webhookSecret(webhook);
  const allowed = (): boolean => isLoopback(endpoint.host) || grants().net;
  return async ({ signal, listening, handled, refused }) => {
    if (!allowed()) throw new Error(refusalOf("net", "to take calls from other computers"));
    if (!secret(name)) throw new Error(missingSecret(name));
    const server = await serveCalls(endpoint, {
      secret: () => (allowed() ? secret(name) : undefined),
      fire,
      patience: PATIENCE,
      onCall: ({ status, text }) => (status === 200 ? handled() : refused(text)),
    }).catch((error) => Promise.reject(new Error(listenTrouble(error, endpoint))));
    listening();
    if (!signal.aborted) await once(signal, "abort");
    await server.stop();
  };
}

function listenTrouble({ code, message }: NodeJS.ErrnoException, { host, port }: Endpoint): string {
  if (code === "EADDRINUSE") return `Another bot or program is using port ${port}. Choose a different port.`;
  if (code === "EACCES") return `This computer does not let Earshot use port ${port}. Choose one above 1023.`;
  if (code === "EADDRNOTAVAIL" || code === "ENOTFOUND") return `${host} is not an address of this computer.`;
  return `The webhook could not start. ${message}`;
}
