import type { Bot } from "../bot/schema";
import { isLoopback } from "../outside";
import type { Path, Problem } from "../problem";
import { type Endpoint, type Queue, queueEndpoint, type Webhook, webhookEndpoint } from "./schema";

const REDIS_ONLY = ["secret", "user", "database", "tls"] as const;

const error = (key: string, message: string): Problem => ({ severity: "error", path: [key], message });
const warning = (key: string, message: string): Problem => ({ severity: "warning", path: [key], message });

export function checkNotifiers(bot: Bot): Problem[] {
  const under = (path: Path, problems: Problem[]): Problem[] =>
    problems.map((problem) => ({ ...problem, path: [...path, ...problem.path] }));
  const queues = Object.entries(bot.queues ?? {});
  return [
    ...under(["webhook"], checkWebhook(bot.webhook ?? {})),
    ...queues.flatMap(([id, queue]) =>
      under(["queues", id], [...checkQueue(queue), ...checkTwin(queue, queues), ...checkListener(queue, bot)]),
    ),
  ];
}

export function checkWebhook(webhook: Webhook): Problem[] {
  if (!webhook.enabled) return [];
  const endpoint = webhookEndpoint(webhook);
  const problems = checkEndpoint(endpoint);
  if (problems.length > 0 || isLoopback(endpoint.host)) return problems;
  return [warning("host", "Other computers can reach this webhook, and what they send to it is not encrypted.")];
}

export function checkQueue(queue: Queue): Problem[] {
  const { kind, name = "", database = 0 } = queue;
  const problems = checkEndpoint(queueEndpoint(queue));
  if (!name.trim()) problems.push(error("name", "Fill in the name of the queue."));
  else if (kind === "starling" && !/^[!-~]{1,240}$/.test(name))
    problems.push(error("name", "The name of a Starling queue has no spaces or accents, and at most 240 characters."));
  if (!Number.isInteger(database) || database < 0)
    problems.push(error("database", "The database is a whole number, 0 or more."));
  for (const key of REDIS_ONLY)
    if (kind === "starling" && queue[key]) problems.push(warning(key, "Only Redis uses this setting."));
  return problems;
}

function checkEndpoint({ host, port }: Endpoint): Problem[] {
  const problems: Problem[] = [];
  if (!/^([\p{L}\p{N}_.-]+|[\da-f]*:[\da-f]*:[\da-f:.]*)$/iu.test(host))
    problems.push(error("host", "Write only the computer's name or address here, without a port or anything else."));
  if (!Number.isInteger(port) || port < 1 || port > 65_535)
    problems.push(error("port", "A port is a whole number from 1 to 65535."));
  return problems;
}

function checkTwin(queue: Queue, queues: Array<[string, Queue]>): Problem[] {
  const placeOf = (one: Queue): string => JSON.stringify([queueEndpoint(one), one.database ?? 0, one.name]);
  const first = queues.find(([, other]) => placeOf(other) === placeOf(queue));
  if (!queue.name || !first || first[1] === queue) return [];
  return [warning("name", `“${first[0]}” reads the same queue, so an item may be handled twice.`)];
}

function checkListener({ notifier }: Queue, { listeners }: Bot): Problem[] {
  if (!notifier || listeners.some((listener) => [listener.notifier].flat().includes(notifier))) return [];
  return [warning("notifier", `No listener has the notifier “${notifier}”.`)];
}
