import net from "node:net";
import type { Failure, LoginStep } from "../../core/accounts/state";
import { isRecord } from "../../core/json";
import { reasonOf } from "../../core/problem";
import { LinkError } from "./link";

export interface Dialling {
  host: string;
  port: number;
  /** Aborting destroys the socket, while it connects or at any time after. */
  signal: AbortSignal;
  /** Told of `lookup`, then of `connect`. */
  step(step: LoginStep): void;
}

const KEEPALIVE = 30_000;

/** Opens a TCP connection. Rejects with a `LinkError`. */
export function dial({ host, port, signal, step }: Dialling): Promise<net.Socket> {
  return new Promise((resolve, reject) => {
    step("lookup");
    let found = net.isIP(host) !== 0;
    if (found) step("connect");
    // Without autoSelectFamily, Node 18 tries only the first address, and `localhost` may be IPv6.
    const socket = net.connect({ host, port, autoSelectFamily: true, autoSelectFamilyAttemptTimeout: 2000 });
    const fail = (error?: unknown): void => reject(new LinkError(socketFailure(error, `${host}:${port}`, "connect")));
    const abort = (): void => void socket.destroy();
    signal.addEventListener("abort", abort, { once: true });
    socket.on("lookup", (error) => {
      if (!error && !found) step("connect");
      found = true;
    });
    socket.on("error", fail);
    socket.once("close", () => {
      signal.removeEventListener("abort", abort);
      fail();
    });
    socket.once("connect", () => resolve(socket.setNoDelay(true).setKeepAlive(true, KEEPALIVE)));
    if (signal.aborted) abort();
  });
}

export function codeOf(error: unknown): string {
  return isRecord(error) && typeof error.code === "string" ? error.code : "";
}

/** A socket's error (none, if it only closed) in plain words. `step` applies unless the error names another. */
export function socketFailure(error: unknown, server: string, step: LoginStep): Failure {
  if (error instanceof LinkError) return error.failure;
  const failure = (reason: string, at: LoginStep = step): Failure => ({ step: at, reason, final: false });
  const code = codeOf(error);
  const host = server.replace(/:\d+$/, "");
  switch (code) {
    case "ENOTFOUND":
    case "ENODATA":
      return failure(`No server called ${host} was found. Check the spelling and this computer's network.`, "lookup");
    case "EAI_AGAIN":
    case "ESERVFAIL":
      return failure(`The name ${host} could not be looked up. This computer may be offline.`, "lookup");
    case "ECONNREFUSED":
      return failure(`${server} refused the connection. The server may be down, or the port may be wrong.`, "connect");
    case "ENETUNREACH":
    case "ENETDOWN":
    case "EHOSTUNREACH":
    case "EADDRNOTAVAIL":
      return failure(`${server} cannot be reached from this computer's network.`, "connect");
    case "ETIMEDOUT":
      return failure(`${server} did not answer in time.`);
    case "ERR_SSL_WRONG_VERSION_NUMBER":
    case "ERR_SSL_PACKET_LENGTH_TOO_LONG":
      return failure(`${server} does not speak TLS on this port. Check the port.`, "encrypt");
  }
  if (error === undefined || code === "ECONNRESET" || code === "EPIPE") {
    const hint = step === "encrypt" ? " before it was encrypted. Check that this port is one for TLS" : "";
    return failure(`${server} closed the connection${hint}.`);
  }
  if (code.startsWith("ERR_SSL_")) {
    const detail = code.slice("ERR_SSL_".length).toLowerCase().replaceAll("_", " ");
    return failure(`Encryption could not be agreed with ${server} (${detail}).`, "encrypt");
  }
  return failure(`The connection to ${server} failed: ${reasonOf(error)}`);
}
