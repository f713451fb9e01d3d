import { walkSteps } from "../actions/walk";
import type { Bot, Listener } from "../bot/schema";
import { conditionsOf } from "../contexts/conditions";
import { setConditions } from "../edit/conditions";
import { plain, setAt } from "../edit/fix";
import { own } from "../json";
import { type LinkKind, linkOf, type MapLink, type MapNode, STEP_LINKS } from "./graph";

const CONVERSATION = "conversation";

export function describeLink({ kind, from, to }: MapLink): string {
  switch (kind) {
    case "needs":
    case "avoids":
      return `${to.name} ${kind} ${from.name}`;
    case "fires":
      return `${to.name} waits for ${from.name}`;
    case "enters":
    case "leaves":
    case "calls":
      return `${from.name} ${kind} ${to.name}`;
    case "feeds":
      return `${from.name} gives its items to ${to.name}`;
    case "reaches":
      return `${from.name} can call ${to.name}`;
  }
}

function kindsBetween(bot: Bot, from: MapNode, to: MapNode): LinkKind[] {
  if (to.kind === "listener" && ["context", "account", "source"].includes(from.kind)) return ["needs", "avoids"];
  if (to.kind === "listener" && from.kind === "notifier") return ["fires"];
  if (to.kind === "notifier" && from.kind === "queue") return ["feeds"];
  if (from.kind !== "listener") return [];
  if (to.kind === "notifier") return ["calls"];
  return to.kind === "context" && own(bot.contexts, to.name)?.per ? ["enters", "leaves"] : [];
}

/** The links that can go from one node to another. The first is the one that drawing a line makes. */
export function linksBetween(bot: Bot, from: MapNode, to: MapNode): MapLink[] {
  return kindsBetween(bot, from, to).map((kind) => linkOf(kind, from, to));
}

/** Why there can be no link from one node to the other. */
export function refusalOfLink(from: MapNode, to: MapNode): string {
  if (from.kind === "group" || to.kind === "group") return "Open the group first, and link one of its listeners.";
  if (from.kind === "webhook") return "The webhook can call every notifier already.";
  if (from.kind === "listener" && to.kind === "context")
    return `“${to.name}” is not a context that an action can enter. To need it, draw the link from it to the listener.`;
  return "A link goes from a context, a source or a notifier to a listener, or from a listener to a context or a notifier.";
}

/** The links of a group stand for many, and `reaches` is not written anywhere. */
export function isRemovable({ kind, from, to }: MapLink): boolean {
  return kind !== "reaches" && from.kind !== "group" && to.kind !== "group";
}

function listenerOf(bot: Bot, { from, to }: MapLink): Listener | undefined {
  const { name } = to.kind === "listener" ? to : from;
  return bot.listeners[plain(bot).listeners.findIndex(({ id }) => id === name)];
}

function without(names: readonly string[] = [], ...unwanted: Array<string | false>): string[] {
  return names.filter((name) => !unwanted.includes(name));
}

function addCondition(listener: Listener, { kind, from }: MapLink): void {
  const [side, other] = kind === "needs" ? (["in", "notIn"] as const) : (["notIn", "in"] as const);
  const now = conditionsOf(listener);
  // A source's items are never in a conversation, so a listener that needed both would hear nothing.
  const clash = side === "in" && from.kind === "source" && CONVERSATION;
  setConditions(listener, side, [...without(now[side], from.name, clash), from.name]);
  if (now[other].includes(from.name)) setConditions(listener, other, without(now[other], from.name));
}

function removeCondition(listener: Listener, { kind, from }: MapLink): void {
  const side = kind === "needs" ? "in" : "notIn";
  const rest = without(conditionsOf(listener)[side], from.name);
  // Taken off its source, it goes back to the default rather than answering everything in every channel.
  if (side === "in" && from.kind === "source" && rest.length === 0) delete listener.in;
  else setConditions(listener, side, rest);
}

/** Changes the bot in place, so that its graph has this link. An action goes last, or before a `stop`. */
export function addLink(bot: Bot, link: MapLink): void {
  const { kind, from, to } = link;
  if (kind === "feeds") setAt(bot, ["queues", from.name, "notifier"], to.name);
  const listener = from.kind === "listener" || to.kind === "listener" ? listenerOf(bot, link) : undefined;
  if (!listener) return;
  if (kind === "needs" || kind === "avoids") addCondition(listener, link);
  if (kind === "fires") listener.notifier = [...without(listener.notifier, from.name), from.name];
  const made = STEP_LINKS.find((one) => one.kind === kind);
  if (!made) return;
  listener.do ??= [];
  const stop = listener.do.findIndex((step) => "stop" in step);
  listener.do.splice(stop < 0 ? listener.do.length : stop, 0, { [made.action]: to.name });
}

/** Changes the bot in place. Every action that makes the link goes, however deep it is nested. */
export function removeLink(bot: Bot, link: MapLink): void {
  const { kind, from, to } = link;
  if (kind === "feeds") setAt(bot, ["queues", from.name, "notifier"], undefined);
  const listener = from.kind === "listener" || to.kind === "listener" ? listenerOf(bot, link) : undefined;
  if (!listener) return;
  if (kind === "needs" || kind === "avoids") removeCondition(listener, link);
  if (kind === "fires") listener.notifier = without(listener.notifier, from.name);
  if (kind === "fires" && listener.notifier?.length === 0) delete listener.notifier;
  const made = STEP_LINKS.find((one) => one.kind === kind);
  if (!made) return;
  const index = bot.listeners.indexOf(listener);
  const steps = [...walkSteps(plain(listener).do, ["listeners", index, "do"])];
  for (const { path, open } of steps.reverse())
    if (open?.action.id === made.action && String(open.values[made.field]) === to.name) setAt(bot, path, undefined);
}
