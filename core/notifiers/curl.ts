import { describeEndpoint, type Webhook, webhookEndpoint } from "./schema";

/** A command that calls a notifier from the bot's own computer. Without a token it reads `$TOKEN`. */
export function curlLine(webhook: Webhook, notifier: string, token = "$TOKEN"): string {
  const { host, port } = webhookEndpoint(webhook);
  // The line is pasted into a shell, so nothing that a bot file says may mean anything there.
  const isPlain = /^[\p{L}\p{N}_.:-]+$/u.test(host) && host !== "0.0.0.0" && host !== "::";
  const path = encodeURIComponent(notifier).replaceAll("!", "%21");
  const url = `http://${describeEndpoint({ host: isPlain ? host : "127.0.0.1", port })}/${path}`;
  return `curl -H "Authorization: Bearer ${token}" -d "Hello" "${url}"`;
}
