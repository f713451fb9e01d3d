import type { Account } from "../accounts/account";
import { destinationOf } from "../accounts/secret-slots";
import { walkSteps } from "../actions/walk";
import { describeEndpoint, queueEndpoint, webhookEndpoint } from "../notifiers/schema";
import { describeSource } from "../sources/registry";
import { type Want, wantsOf } from "../sources/wants";
import { wordsOf } from "./describe";
import type { Bot, Listener } from "./schema";

export const REACH_KINDS = ["server", "source", "queue", "webhook", "host", "program", "folder", "secret"] as const;

/** Something beyond itself that a bot would touch. */
export interface Reach {
  kind: (typeof REACH_KINDS)[number];
  what: string;
  /** "account libera", "listener report". */
  by: string;
  /** Equal for two that need only be seen once. */
  key: string;
}

function reach(kind: Reach["kind"], what: string, by: string, unsaid?: unknown): Reach {
  return { kind, what, by, key: JSON.stringify([kind, what, unsaid]) };
}

function ofAccount(id: string, account: Account): Reach {
  const irc = account.protocol === "irc" ? account : undefined;
  const server =
    account.protocol === "irc"
      ? [account.host, account.port].filter(Boolean).join(":")
      : [account.jid, account.service].filter(Boolean).join(" at ");
  const facts = [
    server || "A server not yet named",
    irc?.tls === false && "without encryption",
    account.allowPlaintext && "may send its password unencrypted",
    (account.ca || account.fingerprint) && `trusts the certificate ${account.ca || account.fingerprint}`,
    irc?.certificate && `logs in with the certificate ${irc.certificate}`,
  ];
  return reach("server", facts.filter(Boolean).join(", "), `account ${id}`, [destinationOf(account), irc?.privateKey]);
}

/** With their arguments and input, since those decide what a shell or an interpreter does. */
function programsOf({ id, do: steps }: Listener): Reach[] {
  return [...walkSteps(steps)].flatMap(({ open }) => {
    if (open?.action.id !== "run") return [];
    const { program, args, input } = open.values;
    const line = [program, args].flat().filter(Boolean).map(wordsOf).join(" ") || "A program not yet named";
    return reach("program", input ? `${line}, fed with: ${wordsOf(input)}` : line, `listener ${id}`);
  });
}

function ownerOf({ by, path }: Want): string {
  return path[0] === "listeners" ? `listener ${by}` : by;
}

function ofWant(want: Want): Reach[] {
  const { wanted, path } = want;
  if ("secret" in wanted) return [];
  if (wanted.grant === "read") return [reach("folder", wanted.folder || "A folder not yet named", ownerOf(want))];
  if (wanted.grant === "run") return path[0] === "listeners" ? [] : [reach("program", wanted.program, want.by)];
  return path[0] === "listeners" ? [reach("host", wanted.host || "An address not given here", ownerOf(want))] : [];
}

/** Every server, source, host, program, folder and secret of a bot, for its owner to see. */
export function reachOf(bot: Bot): Reach[] {
  const { accounts = {}, sources = {}, queues = {}, webhook } = bot;
  const wants = wantsOf(bot);
  const places = [
    ...Object.entries(accounts).map(([id, account]) => ofAccount(id, account)),
    ...Object.entries(sources).map(([id, source]) =>
      reach("source", describeSource(source), `source ${id}`, [source.feed, source.http]),
    ),
    ...Object.entries(queues).map(([id, queue]) =>
      reach("queue", `${queue.name ?? "A queue"} at ${describeEndpoint(queueEndpoint(queue))}`, `queue ${id}`),
    ),
    ...(webhook?.enabled ? [reach("webhook", describeEndpoint(webhookEndpoint(webhook)), "the webhook")] : []),
    ...wants.flatMap(ofWant),
    ...bot.listeners.flatMap(programsOf),
  ];
  const placesBy = new Map<string, Reach[]>();
  for (const place of places) if (!placesBy.get(place.by)?.push(place)) placesBy.set(place.by, [place]);
  // A secret that the bot has already is wanted anew when it could go somewhere else.
  const secrets = wants.flatMap((want) => {
    const { wanted } = want;
    const by = ownerOf(want);
    if (!("secret" in wanted)) return [];
    return (placesBy.get(by) ?? [undefined]).map((place) => reach("secret", wanted.secret, by, place?.key));
  });
  return [...places, ...secrets];
}

/** What `after` would touch and `before` does not. */
export function newReach(before: Bot, after: Bot): Reach[] {
  const known = new Set(reachOf(before).map(({ key }) => key));
  return reachOf(after).filter(({ key }) => !known.has(key));
}
