import { webcrypto } from "node:crypto";

/** Fills in what Node 18 lacks. The Electron that the tests fall back on is built on it. */
export function installShims(): void {
  if (!("crypto" in globalThis)) Object.assign(globalThis, { crypto: webcrypto });
}
