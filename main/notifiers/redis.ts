import { isIP } from "node:net";
import { Redis } from "ioredis";
import { LIMITS } from "../../core/limits";
import { type Queue, queueEndpoint } from "../../core/notifiers/schema";
import { reasonOf } from "../../core/problem";
import { codeOf } from "../connections/dial";
import { usualTrust } from "../outside/authorities";
import { CLOSED, NO_ANSWER, type QueueLink } from "./queue-link";

/** An item is only looked at, and stays in the list until `remove`. A crash in between loses nothing. */
export function linkToRedis(queue: Queue, failed: string, password: string | undefined): QueueLink {
  const { name = "", user, database = 0 } = queue;
  const { host, port } = queueEndpoint(queue);
  const redis = new Redis({
    host,
    port,
    username: user || undefined,
    password,
    tls: queue.tls ? { servername: isIP(host) ? undefined : host, secureContext: usualTrust() } : undefined,
    protocol: 2,
    lazyConnect: true,
    enableReadyCheck: false,
    enableOfflineQueue: false,
    disableClientInfo: true,
    retryStrategy: null,
    disconnectTimeout: 0,
    connectTimeout: LIMITS.outsideTime,
    commandTimeout: LIMITS.outsideTime,
  });
  // The library tells the cause in an event, and rejects with "Connection is closed".
  let cause: unknown;
  redis.on("error", (error) => {
    cause ??= error;
  });
  const plainly = <T>(command: Promise<T>): Promise<T> =>
    command.catch((error) => Promise.reject(troubleOf(cause ?? error)));

  return {
    async open() {
      await plainly(redis.connect());
      // Given as an option, a database that does not exist would quietly become database 0.
      if (database !== 0) await plainly(redis.select(database));
    },
    next: async () => (await plainly(redis.lindexBuffer(name, 0))) ?? undefined,
    setAside: async (item) => void (await plainly(redis.rpush(failed, item))),
    // By value rather than by place, since others may have added to either end meanwhile.
    remove: async (item) => void (await plainly(redis.lrem(name, 1, item))),
    close: () => redis.disconnect(),
  };
}

function troubleOf(error: unknown): unknown {
  const reason = reasonOf(error);
  if (codeOf(error)) return error;
  if (reason.startsWith("NOAUTH")) return new Error("The Redis server asks for a password.");
  if (/^WRONGPASS|invalid password/.test(reason)) return new Error("The Redis server refused the password.");
  if (reason.startsWith("WRONGTYPE")) return new Error("What Redis holds under that name is not a list.");
  if (reason.includes("timed out")) return new Error(NO_ANSWER);
  if (/is closed|isn't writeable/.test(reason)) return new Error(CLOSED);
  if (/^(Protocol error|Unknown RESP)/.test(reason)) return new Error("The server did not answer as Redis does.");
  return new Error(`Redis says: ${reason}`);
}
