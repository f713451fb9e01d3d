import type { Bot } from "../bot/schema";

/** `sender.account` or `sender["account"]` in a template, a condition or a script, once it is written as JSON. */
const MENTION = /\bsender\W{1,5}account\b/;

/** Whether a bot goes by senders' services accounts. It reads every listener, so ask once for each version of a bot. */
export function usesServicesAccounts({ contexts, listeners }: Pick<Bot, "contexts" | "listeners">): boolean {
  const rules = Object.values(contexts ?? {}).flatMap((context) => context.senders ?? []);
  return rules.some((rule) => rule.account) || listeners.some((listener) => MENTION.test(JSON.stringify(listener)));
}
