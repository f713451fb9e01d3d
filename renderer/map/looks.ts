import { Boxes, Ear, Layers, ListEnd, type LucideIcon, Megaphone, Plug, Rss, Webhook } from "lucide-react";
import type { Bot } from "../../core/bot/schema";
import { BUILTIN_CONTEXTS } from "../../core/contexts/conditions";
import { counted } from "../../core/counted";
import { own } from "../../core/json";
import type { LinkKind, MapNode, NodeKind } from "../../core/map/graph";
import type { Path } from "../../core/problem";
import { kindOf } from "../../core/sources/registry";
import { describeListener } from "../listeners/describe";

const FROM_OUTSIDE = "tone-hue hue-3";

export const NODE_LOOKS: Record<NodeKind, { label: string; icon: LucideIcon; tone: string }> = {
  source: { label: "Source", icon: Rss, tone: FROM_OUTSIDE },
  account: { label: "Account", icon: Plug, tone: FROM_OUTSIDE },
  queue: { label: "Queue", icon: ListEnd, tone: FROM_OUTSIDE },
  webhook: { label: "Webhook", icon: Webhook, tone: FROM_OUTSIDE },
  context: { label: "Context", icon: Layers, tone: "tone-hue hue-0" },
  listener: { label: "Listener", icon: Ear, tone: "tone-neutral" },
  group: { label: "Group", icon: Boxes, tone: "tone-neutral" },
  notifier: { label: "Notifier", icon: Megaphone, tone: "tone-hue hue-7" },
};

/** Each kind of line, with its words in the legend. Dashes tell them apart where colour cannot. */
export const LINES = {
  needs: { label: "needs", tone: "tone-neutral", dashes: undefined },
  avoids: { label: "avoids", tone: "tone-bad", dashes: "5 4" },
  enters: { label: "enters", tone: "tone-good", dashes: undefined },
  leaves: { label: "leaves", tone: "tone-good", dashes: "2 3" },
  calls: { label: "calls", tone: "tone-warn", dashes: "12 3" },
  tried: { label: "last tried", tone: "tone-accent", dashes: undefined },
};
export type Line = keyof typeof LINES;

export function lineOf(kind: LinkKind): Line {
  return kind === "fires" || kind === "feeds" || kind === "reaches" ? "calls" : kind;
}

export function titleOf({ kind, name }: MapNode): string {
  return name || (kind === "group" ? "In no group" : "No name");
}

/** Where a node is in the bot. Notifiers and groups are nowhere in particular. */
export function pathOf({ kind, name, index = 0 }: MapNode): Path | undefined {
  if (kind === "notifier" || kind === "group") return undefined;
  return kind === "webhook" ? [kind] : [`${kind}s`, kind === "listener" ? index : name];
}

function describeContext(bot: Bot, name: string): string {
  const context = own(bot.contexts, name);
  if (context) return context.per ? "Once entered" : "By a rule";
  return BUILTIN_CONTEXTS.some((builtin) => builtin.name === name) ? "Built in" : "Does not exist";
}

/** A few words under a node's name. */
export function detailOf(bot: Bot, { kind, name, listener, count = 0 }: MapNode): string {
  if (listener) return listener.enabled === false ? "Switched off" : describeListener(listener);
  if (kind === "group") return counted(count, "listener");
  if (kind === "context") return describeContext(bot, name);
  if (kind === "webhook") return "From other software";
  return (kind === "source" && kindOf(own(bot.sources, name) ?? {})?.label) || NODE_LOOKS[kind].label;
}
