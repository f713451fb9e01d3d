import { z } from "zod";
import { field, shapeOf } from "../form/field";

export const webhookFields = {
  enabled: field.switch({
    label: "Accept webhooks",
    help: "Other software can then call this bot's notifiers at a web address.",
  }),
  port: field.number({ min: 1, max: 65_535 }, { label: "Port", help: "Each bot needs its own.", fallback: 7373 }),
  host: field.text({
    label: "Listen on",
    help: "With 127.0.0.1 only this computer can call. With 0.0.0.0 others can too.",
    fallback: "127.0.0.1",
    rare: true,
  }),
  secret: field.pick("secret", {
    label: "Secret",
    help: "Callers must send it as a token, or sign with it as GitHub does.",
    fallback: "webhook",
  }),
};
export const webhookSchema = z.strictObject(shapeOf(webhookFields));
export type Webhook = z.infer<typeof webhookSchema>;

export const queueFields = {
  kind: field.choice({ redis: "Redis list", starling: "Starling queue" }, { label: "Kind", fallback: "redis" }),
  host: field.text({ label: "Server", fallback: "127.0.0.1" }),
  port: field.number({ min: 1, max: 65_535 }, { label: "Port", placeholder: "6379 for Redis, 22122 for Starling" }),
  name: field.text({ label: "Queue", help: "The name under which other software adds items.", required: true }),
  notifier: field.pick("notifier", {
    label: "Give every item to",
    help: "Leave this empty if each item starts with the name of its notifier.",
  }),
  secret: field.pick("secret", { label: "Password", help: "For a Redis server that asks for one.", rare: true }),
  user: field.text({ label: "User name", help: "For a Redis server that asks for one.", rare: true }),
  database: field.number({ min: 0 }, { label: "Redis database", fallback: 0, rare: true }),
  tls: field.switch({ label: "Encrypt with TLS", help: "For Redis.", rare: true }),
};
export const queueSchema = z.strictObject(shapeOf(queueFields));
export type Queue = z.infer<typeof queueSchema>;

export interface Endpoint {
  host: string;
  port: number;
}

const QUEUE_PORTS = { redis: 6379, starling: 22_122 };

export function webhookEndpoint({ host, port = webhookFields.port.fallback }: Webhook): Endpoint {
  return { host: bareHost(host) || webhookFields.host.fallback, port };
}

export function webhookSecret({ secret }: Webhook): string {
  return secret || webhookFields.secret.fallback;
}

export function queueEndpoint({ kind = "redis", host, port = QUEUE_PORTS[kind] }: Queue): Endpoint {
  return { host: bareHost(host) || queueFields.host.fallback, port };
}

function bareHost(host = ""): string {
  return host.trim().replace(/^\[(.*)\]$/, "$1");
}

export function describeEndpoint({ host, port }: Endpoint): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}
