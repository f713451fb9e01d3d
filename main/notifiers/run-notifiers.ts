import { isDeepStrictEqual } from "node:util";
import type { Bot } from "../../core/bot/schema";
import { checkQueue, checkWebhook } from "../../core/notifiers/check";
import { describeEndpoint, queueEndpoint, webhookEndpoint, webhookSecret } from "../../core/notifiers/schema";
import { type NotifierStatus, queueId, WEBHOOK_ID } from "../../core/notifiers/status";
import { isLoopback } from "../../core/outside";
import type { Problem } from "../../core/problem";
import { keepRunning, type Running, type Transport } from "./keep-running";
import type { NotifierPorts } from "./ports";
import { queueTransport } from "./queue";
import { webhookTransport } from "./webhook";

export interface RunningNotifiers {
  /** What is unchanged carries on. Call it after a change of grants or secrets too, for that to apply at once. */
  update(bot: Pick<Bot, "webhook" | "queues">): void;
  /** Waits for the calls and items that are being handled. */
  stop(): Promise<void>;
}

interface Plan {
  /** It is started afresh when any of these change. */
  settings: unknown[];
  address: string;
  problems: Problem[];
  transport: Transport;
}

export function runNotifiers(ports: NotifierPorts): RunningNotifiers {
  const running = new Map<string, Running & Pick<Plan, "settings">>();
  /** Those on their way out. A successor waits, as it may need the same port or would take the same item. */
  const leaving = new Map<string, Promise<void>>();
  let stopped = false;

  function start(id: string, { address, problems, transport }: Plan): Running {
    const onStatus = (status: NotifierStatus): void => ports.onStatus(id, status);
    const after = leaving.get(id) ?? Promise.resolve();
    const error = problems.find(({ severity }) => severity === "error")?.message;
    if (!error) return keepRunning(transport, { address, clock: ports.clock, after, onStatus });
    const reported = after.then(() => onStatus({ state: "off", address, error, handled: 0, refused: 0 }));
    return { retry: () => {}, stop: () => reported };
  }

  function apply(plans: Map<string, Plan>): void {
    for (const [id, old] of running) {
      if (isDeepStrictEqual(old.settings, plans.get(id)?.settings)) continue;
      running.delete(id);
      const left: Promise<void> = old.stop().then(() => void (leaving.get(id) === left && leaving.delete(id)));
      leaving.set(id, left);
    }
    for (const [id, plan] of plans) {
      const kept = running.get(id);
      if (kept) kept.retry();
      else running.set(id, { ...start(id, plan), settings: plan.settings });
    }
  }

  return {
    update(bot) {
      if (!stopped) apply(plansOf(bot, ports));
    },
    async stop() {
      stopped = true;
      apply(new Map());
      await Promise.all(leaving.values());
    },
  };
}

function plansOf({ webhook, queues = {} }: Pick<Bot, "webhook" | "queues">, ports: NotifierPorts): Map<string, Plan> {
  const plans = new Map<string, Plan>();
  if (webhook?.enabled) {
    const endpoint = webhookEndpoint(webhook);
    plans.set(WEBHOOK_ID, {
      settings: [webhook, isLoopback(endpoint.host) || ports.grants().net, !ports.secret(webhookSecret(webhook))],
      address: `http://${describeEndpoint(endpoint)}`,
      problems: checkWebhook(webhook),
      transport: webhookTransport(webhook, ports),
    });
  }
  for (const [name, queue] of Object.entries(queues)) {
    plans.set(queueId(name), {
      settings: [queue],
      address: describeEndpoint(queueEndpoint(queue)),
      problems: checkQueue(queue),
      transport: queueTransport(name, queue, ports),
    });
  }
  return plans;
}
