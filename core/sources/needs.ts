import type { Bot } from "../bot/schema";
import { queueEndpoint, webhookEndpoint, webhookSecret } from "../notifiers/schema";
import { isLoopback } from "../outside";
import { kindOf } from "./registry";
import { secretsIn } from "./secrets";

/** What a bot's sources, webhook and queues want of its owner. */
export function needsOfSources(bot: Bot): { net: boolean; run: boolean; secrets: string[] } {
  const sources = Object.values(bot.sources ?? {});
  const queues = Object.values(bot.queues ?? {});
  const webhooks = bot.webhook?.enabled ? [bot.webhook] : [];
  const grants = sources.map((source) => kindOf(source)?.grant);
  const endpoints = [...queues.map(queueEndpoint), ...webhooks.map(webhookEndpoint)];
  const secrets = [
    ...sources.flatMap((source) => secretsIn(JSON.stringify(source))),
    ...[...sources, ...queues].flatMap(({ secret }) => (secret ? [String(secret)] : [])),
    ...webhooks.map(webhookSecret),
  ];
  return {
    net: grants.includes("net") || endpoints.some(({ host }) => !isLoopback(host)),
    run: grants.includes("run"),
    secrets: [...new Set(secrets)].sort(),
  };
}
