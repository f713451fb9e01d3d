import { walkSteps } from "../actions/walk";
import type { Bot, Listener } from "../bot/schema";
import { conditionsOf } from "../contexts/conditions";
import { own } from "../json";

/** A `group` stands for listeners that are folded together. */
export type NodeKind = "account" | "source" | "queue" | "webhook" | "context" | "listener" | "notifier" | "group";

export interface MapNode {
  id: string;
  kind: NodeKind;
  name: string;
  /** Of a listener, with its place among the others. */
  listener?: Listener;
  index?: number;
  /** Of a group: how many listeners it stands for. */
  count?: number;
}

/**
 * Into a listener: `needs` and `avoids` from a context, `fires` from a notifier. Out of one: `enters`, `leaves` and
 * `calls`. A queue `feeds` the notifier that it names; one that names none, like the webhook, `reaches` them all.
 */
export type LinkKind = "needs" | "avoids" | "fires" | "enters" | "leaves" | "calls" | "feeds" | "reaches";

export interface MapLink {
  id: string;
  kind: LinkKind;
  from: MapNode;
  to: MapNode;
}

export interface Graph {
  nodes: MapNode[];
  links: MapLink[];
}

/** The action that makes each link out of a listener, and its field that names the other end. */
export const STEP_LINKS = [
  { kind: "enters", action: "enter", field: "context", to: "context" },
  { kind: "leaves", action: "leave", field: "context", to: "context" },
  { kind: "calls", action: "notify", field: "name", to: "notifier" },
] as const;

/** The id ends up in attributes and selectors, so it holds only plain characters. */
export function nodeOf(kind: NodeKind, name: string): MapNode {
  return { id: `${kind}:${name.replace(/[^\w.-]/g, (sign) => `%${sign.charCodeAt(0)}%`)}`, kind, name };
}

export function linkOf(kind: LinkKind, from: MapNode, to: MapNode): MapLink {
  return { id: `${from.id}/${kind}/${to.id}`, kind, from, to };
}

/** An account or a source is a context too. */
function contextNode(bot: Bot, name: string): MapNode {
  return nodeOf(own(bot.accounts, name) ? "account" : own(bot.sources, name) ? "source" : "context", name);
}

/** The avoidance of quotations is left out where it is only the default, as it would cover the map in lines. */
function linksOfListener(bot: Bot, listener: Listener, node: MapNode): MapLink[] {
  const outgoing = [...walkSteps(listener.do)].flatMap(({ open }) => {
    const made = STEP_LINKS.find(({ action }) => action === open?.action.id);
    const name = made && open?.values[made.field];
    return made && name ? linkOf(made.kind, node, nodeOf(made.to, String(name))) : [];
  });
  return [
    ...conditionsOf(listener).in.map((name) => linkOf("needs", contextNode(bot, name), node)),
    ...(listener.notIn ?? []).map((name) => linkOf("avoids", contextNode(bot, name), node)),
    ...(listener.notifier ?? []).map((name) => linkOf("fires", nodeOf("notifier", name), node)),
    ...outgoing,
  ].filter(({ from, to }) => (from === node ? to.name !== "" : from.name !== ""));
}

function linksOfCallers({ queues = {}, webhook }: Bot, notifiers: MapNode[]): MapLink[] {
  const toAll = (from: MapNode): MapLink[] => notifiers.map((to) => linkOf("reaches", from, to));
  return [
    ...(webhook?.enabled ? toAll(nodeOf("webhook", "Webhook")) : []),
    ...Object.entries(queues).flatMap(([name, { notifier }]) =>
      notifier ? linkOf("feeds", nodeOf("queue", name), nodeOf("notifier", notifier)) : toAll(nodeOf("queue", name)),
    ),
  ];
}

/** Each id once, where it first stands. */
export function distinct<T extends { id: string }>(items: readonly T[]): T[] {
  const seen = new Set<string>();
  return items.filter(({ id }) => !seen.has(id) && seen.add(id));
}

/** A bot as a graph. Built-in contexts, and names that the bot does not declare, are there only if they are used. */
export function graphOf(bot: Bot): Graph {
  const declared = (kind: NodeKind, section: object = {}): MapNode[] =>
    Object.keys(section).map((name) => nodeOf(kind, name));
  const listeners = distinct(
    bot.listeners.map((listener, index) => ({ ...nodeOf("listener", listener.id), listener, index })),
  );
  const ofListeners = listeners.flatMap((node) => linksOfListener(bot, node.listener, node));
  const awaited = distinct(ofListeners.flatMap(({ kind, from }) => (kind === "fires" ? from : [])));
  const links = distinct([...ofListeners, ...linksOfCallers(bot, awaited)]);
  const nodes = distinct([
    ...declared("source", bot.sources),
    ...declared("queue", bot.queues),
    ...(bot.webhook?.enabled ? [nodeOf("webhook", "Webhook")] : []),
    ...declared("context", bot.contexts),
    ...declared("account", bot.accounts),
    ...listeners,
    ...links.flatMap(({ from, to }) => [from, to]),
  ]);
  return { nodes, links };
}
