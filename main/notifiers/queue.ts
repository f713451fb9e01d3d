import { setTimeout as sleep } from "node:timers/promises";
import { describeEndpoint, type Queue, queueEndpoint } from "../../core/notifiers/schema";
import { isLoopback, missingSecret, refusalOf } from "../../core/outside";
import { reasonOf } from "../../core/problem";
import { codeOf } from "../connections/dial";
import { networkTrouble } from "../outside/network-trouble";
import type { Attempt, Transport } from "./keep-running";
import { type NotifierPorts, noSuchNotifier } from "./ports";
import { readQueueItem } from "./queue-item";
import type { QueueLink } from "./queue-link";
import { linkToRedis } from "./redis";
import { linkToStarling } from "./starling";

/** Starling cannot wait for an item, and Redis before 6.2 cannot without removing it. */
const LOOK_AGAIN_TIME = 200;

/** Takes the items of one queue in order. One that cannot be handled is moved to the queue `NAME:failed`. */
export function queueTransport(id: string, queue: Queue, { grants, secret, fire, store }: NotifierPorts): Transport {
  const endpoint = queueEndpoint(queue);
  const failed = `${queue.name}:failed`;
  /** Outlives a connection: an item that has been fired is never fired again because the server went away. */
  let unsettled: { item: Buffer; toSetAside: boolean } | undefined;

  function checkGrant(): void {
    if (!isLoopback(endpoint.host) && !grants().net) throw new Error(refusalOf("net"));
  }

  function createLink(): QueueLink {
    checkGrant();
    if (queue.kind === "starling") return linkToStarling(queue, failed, store, id);
    const password = queue.secret ? secret(queue.secret) : undefined;
    if (queue.secret && !password) throw new Error(missingSecret(queue.secret));
    return linkToRedis(queue, failed, password);
  }

  async function handle(item: Buffer, attempt: Attempt): Promise<void> {
    try {
      const { name, data } = readQueueItem(item, queue.notifier);
      if (!(await fire(name, data))) throw new Error(noSuchNotifier(name));
      unsettled = { item, toSetAside: false };
      attempt.handled();
    } catch (error) {
      unsettled = { item, toSetAside: true };
      const start = JSON.stringify(item.toString("utf8", 0, 80));
      attempt.refused(`The item ${start} goes to “${failed}”. ${reasonOf(error)}`);
    }
  }

  async function settle(link: QueueLink): Promise<void> {
    if (!unsettled) return;
    if (unsettled.toSetAside) await link.setAside(unsettled.item);
    unsettled.toSetAside = false;
    await link.remove(unsettled.item);
    unsettled = undefined;
  }

  async function drain(link: QueueLink, attempt: Attempt): Promise<void> {
    const { signal } = attempt;
    const unlessStopped = <T>(work: Promise<T>): Promise<T> => {
      signal.addEventListener("abort", link.close);
      return work.finally(() => signal.removeEventListener("abort", link.close));
    };
    await unlessStopped(link.open());
    await settle(link);
    while (!signal.aborted) {
      checkGrant();
      // Starling's item is off the queue once it is asked for, so stopping has to wait for the answer.
      const item = await (queue.kind === "starling" ? link.next() : unlessStopped(link.next()));
      attempt.listening();
      if (item) await handle(item, attempt);
      else await sleep(LOOK_AGAIN_TIME, undefined, { signal });
      await settle(link);
    }
  }

  return async (attempt) => {
    const link = createLink();
    try {
      await drain(link, attempt);
    } catch (error) {
      throw codeOf(error) ? new Error(networkTrouble(error, describeEndpoint(endpoint))) : error;
    } finally {
      link.close();
    }
  };
}
