import { randomInt } from "node:crypto";
import { connect, createServer, type Server } from "node:net";

export const LOOPBACK = "127.0.0.1";

// Below the range that systems hand to outgoing connections, so that a port is still free after a server's restart.
const LOWEST = 10_000;
const HIGHEST = 32_000;

// A port stays free for a while after it is given out, so test processes that run at once each have their own share.
const SHARES = 16;
const SHARE = (HIGHEST - LOWEST) / SHARES;
const WORKER = Number(process.env.VITEST_POOL_ID ?? process.env.TEST_PARALLEL_INDEX ?? process.pid);
const FIRST = LOWEST + ((process.ppid + WORKER) % SHARES) * SHARE;
let turn = randomInt(SHARE);

/** Listens on loopback, and resolves once it does. */
export function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, LOOPBACK, () => {
      server.off("error", reject);
      resolve();
    });
  });
}

/** A loopback port that nothing listens on, and that has not been given out lately. */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = FIRST + (turn++ % SHARE);
    const server = createServer();
    try {
      await listen(server, port);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") continue;
      throw error;
    }
    await new Promise((resolve) => server.close(resolve));
    return port;
  }
}

/** Whether something accepts connections on this loopback port. */
export function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, LOOPBACK, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on("error", () => resolve(false));
  });
}
