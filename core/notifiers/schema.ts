import { z } from "zod";
import { field, shapeOf } from "../form/field";

export const webhookFields = {
  enabled: field.switch({ label: "Accept webhooks" }),
  port: field.number({ min: 1, max: 65_535 }, { label: "Port", fallback: 7373 }),
  host: field.text({ label: "Listen on", fallback: "127.0.0.1", rare: true }),
  secret: field.pick("secret", { label: "Secret", help: "Sent as a token, or used to sign.", fallback: "webhook" }),
};
export const webhookSchema = z.strictObject(shapeOf(webhookFields));
export type Webhook = z.infer<typeof webhookSchema>;

export const queueFields = {
  kind: field.choice({ redis: "Redis list", starling: "Starling queue" }, { label: "Kind", fallback: "redis" }),
  host: field.text({ label: "Server", fallback: "127.0.0.1" }),
  port: field.number({ min: 1, max: 65_535 }, { label: "Port" }),
  name: field.text({ label: "Queue", required: true }),
};
export const queueSchema = z.strictObject(shapeOf(queueFields));
export type Queue = z.infer<typeof queueSchema>;
