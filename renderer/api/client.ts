import { create } from "zustand";
import type { Transport } from "../../core/api/contract";
import { type HostEvent, hostEventSchema } from "../../core/api/events";
import type { Input, Output, RequestName } from "../../core/api/requests";
import { socketTransport } from "./socket-transport";

declare global {
  interface Window {
    /** Put there by the desktop app's preload script. */
    earshot?: Transport;
  }
}

/** Only in a browser can the host be out of reach. */
export const useLinkLost = create<boolean>(() => false);

const listeners = new Set<(event: HostEvent) => void>();
let transport: Transport | undefined;

export function isDesktop(): boolean {
  return window.earshot !== undefined;
}

function link(): Transport {
  if (transport) return transport;
  transport = window.earshot ?? socketTransport(() => useLinkLost.setState(true, true));
  transport.listen((arrived) => {
    const event = hostEventSchema.parse(arrived);
    for (const listener of [...listeners]) listener(event);
  });
  return transport;
}

/** Asks the host. Requests arrive in the order in which they are made. Rejects in plain words. */
export async function request<Name extends RequestName>(name: Name, input: Input<Name>): Promise<Output<Name>> {
  const reply = await link().request(name, input);
  if (!reply.ok) throw new Error(reply.error);
  return reply.value as Output<Name>;
}

/** Returns the way to stop listening. */
export function onHostEvent(listener: (event: HostEvent) => void): () => void {
  link();
  listeners.add(listener);
  return () => void listeners.delete(listener);
}
