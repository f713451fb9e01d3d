import type { Wire } from "./wire";

export interface Keepalive {
  /** Pings, and ends the connection unless the answer comes in time. */
  check(onAnswer?: () => void, patience?: number): void;
}

const QUIET = 30_000;
const PATIENCE = 30_000;

/** Finds out a link that has gone silent, which a socket alone does not notice. */
export function keepAlive(wire: Wire): Keepalive {
  const { clock } = wire.host;
  let lastHeard = clock.now();

  function check(onAnswer?: () => void, patience = PATIENCE): void {
    const cancel = wire.after(patience, () =>
      wire.end({ step: "connect", reason: "The server stopped answering.", final: false }),
    );
    wire.sync(() => {
      cancel();
      onAnswer?.();
    });
  }

  function watch(): void {
    const quiet = clock.now() - lastHeard;
    if (quiet >= QUIET) check();
    wire.after(quiet >= QUIET ? QUIET : QUIET - Math.max(0, quiet), watch);
  }

  wire.onLine(() => {
    lastHeard = clock.now();
  });
  watch();
  return { check };
}
