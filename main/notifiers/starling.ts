import { once } from "node:events";
import { Socket } from "node:net";
import { LIMITS } from "../../core/limits";
import { type Queue, queueEndpoint } from "../../core/notifiers/schema";
import type { Store } from "../../core/store";
import { TooLarge } from "../outside/read-at-most";
import { CLOSED, NO_ANSWER, type QueueLink } from "./queue-link";

const LONGEST_LINE = 1024;
/** An item is off the queue once it is sent, so one that is too large to handle is still read, to be set aside. */
const LARGEST_ITEM = 16 * LIMITS.webhookBodyBytes;

const TABLE = "starling-items";

/** Ruby's clients note in `flags` whether an item is marshalled. */
type TakenItem = { flags: string; base64: string };

/**
 * Starling speaks memcached's text protocol, in which `get` takes the oldest item off a queue and `set` adds one.
 * Since the server forgets an item as it gives it out, `store` holds it under `key` until it is removed.
 */
export function linkToStarling(queue: Queue, failed: string, store: Store, key: string): QueueLink {
  const socket = new Socket().on("error", () => {});
  const { readBytes, readLine } = readerOf(socket);
  let taken = store.get(TABLE, key) as TakenItem | undefined;

  async function inTime<T>(work: () => Promise<T>): Promise<T> {
    const timer = setTimeout(() => socket.destroy(new Error(NO_ANSWER)), LIMITS.outsideTime);
    return work().finally(() => clearTimeout(timer));
  }

  async function get(): Promise<Buffer | undefined> {
    if (taken) return Buffer.from(taken.base64, "base64");
    socket.write(`get ${queue.name}\r\n`);
    const head = await readLine();
    if (head === "END") return undefined;
    const [, flags, size] = /^VALUE \S+ (\d+) (\d+)/.exec(head) ?? [];
    if (!flags) throw unexpected(head);
    if (Number(size) > LARGEST_ITEM) throw new TooLarge("An item was dropped, as it", LARGEST_ITEM);
    const item = await readBytes(Number(size));
    taken = { flags, base64: item.toString("base64") };
    store.set(TABLE, key, taken);
    // The item is ours now even if the rest never comes, in which case the next command fails.
    await readEnd().catch((error) => socket.destroy(error));
    return item;
  }

  async function readEnd(): Promise<void> {
    const end = (await readLine()) + (await readLine());
    if (end !== "END") throw unexpected(end);
  }

  async function set(item: Buffer): Promise<void> {
    const head = `set ${failed} ${taken?.flags ?? 0} 0 ${item.length}\r\n`;
    socket.write(Buffer.concat([Buffer.from(head), item, Buffer.from("\r\n")]));
    const answer = await readLine();
    if (answer !== "STORED") throw unexpected(answer);
  }

  const options = { ...queueEndpoint(queue), noDelay: true, autoSelectFamily: true };
  return {
    open: () => inTime(async () => void (await once(socket.connect(options), "connect"))),
    next: () => inTime(get),
    setAside: (item) => inTime(() => set(item)),
    async remove() {
      taken = undefined;
      store.delete(TABLE, key);
    },
    close: () => void socket.destroy(new Error(CLOSED)),
  };
}

function unexpected(line: string): Error {
  return new Error(`The server did not answer as Starling does. It said ${JSON.stringify(line.slice(0, 80))}.`);
}

function readerOf(socket: Socket): { readBytes(count: number): Promise<Buffer>; readLine(): Promise<string> } {
  const incoming: AsyncIterator<Buffer> = socket[Symbol.asyncIterator]();
  let unread: Buffer = Buffer.alloc(0);

  async function fill(count: number): Promise<void> {
    const chunks = [unread];
    for (let size = unread.length; size < count; ) {
      const { value, done } = await incoming.next();
      if (done) throw new Error(CLOSED);
      chunks.push(value);
      size += value.length;
    }
    unread = Buffer.concat(chunks);
  }

  async function readBytes(count: number): Promise<Buffer> {
    await fill(count);
    const bytes = unread.subarray(0, count);
    unread = unread.subarray(count);
    return bytes;
  }

  async function readLine(): Promise<string> {
    while (!unread.includes("\n")) {
      if (unread.length > LONGEST_LINE) throw unexpected(unread.toString());
      await fill(unread.length + 1);
    }
    return (await readBytes(unread.indexOf("\n") + 1)).toString().trim();
  }

  return { readBytes, readLine };
}
