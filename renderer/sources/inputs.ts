import { Globe, ListEnd, type LucideIcon, Radar, Rss, SquareTerminal, Webhook } from "lucide-react";
import type { Bot } from "../../core/bot/schema";
import { setAt as setIn } from "../../core/edit/fix";
import { takenNames, uniqueName } from "../../core/edit/names";
import { describeEndpoint, queueEndpoint, queueFields, webhookEndpoint } from "../../core/notifiers/schema";
import { queueId, WEBHOOK_ID } from "../../core/notifiers/status";
import type { Path } from "../../core/problem";
import { describeSource, kindOf, SOURCES } from "../../core/sources/registry";
import type { SourceKind } from "../../core/sources/source";
import type { Choice } from "../controls/picker";
import { currentDraft, editWithUndo, setAt } from "../stores/draft";
import { goTo } from "../stores/navigation";

/** Something that comes into a bot from other software: a source, a queue or the webhook. */
export interface Input {
  kind: "source" | "queue" | "webhook";
  /** What `selected` holds for it, and the key of its state. */
  key: string;
  name: string;
  path: Path;
  icon: LucideIcon;
  summary: string;
}

const SOURCE_ICONS: Record<string, LucideIcon> = { injour: Radar, program: SquareTerminal, http: Globe };
const FIRST_NAMES: Record<string, string> = { feed: "news", injour: "nearby", http: "service" };

function iconOf(kind: SourceKind | undefined): LucideIcon {
  return SOURCE_ICONS[kind?.id ?? ""] ?? Rss;
}

export function inputsOf({ sources = {}, queues = {}, webhook }: Pick<Bot, "sources" | "queues" | "webhook">): Input[] {
  const inputs: Input[] = [];
  for (const [name, source] of Object.entries(sources)) {
    const [icon, summary] = [iconOf(kindOf(source)), describeSource(source)];
    inputs.push({ kind: "source", key: `sources/${name}`, name, path: ["sources", name], icon, summary });
  }
  if (webhook) {
    const summary = webhook.enabled ? `Calls to ${describeEndpoint(webhookEndpoint(webhook))}` : "Switched off";
    inputs.push({ kind: "webhook", key: WEBHOOK_ID, name: "Webhook", path: ["webhook"], icon: Webhook, summary });
  }
  for (const [name, queue] of Object.entries(queues)) {
    const summary = `${queue.name || queueFields.name.label} on ${describeEndpoint(queueEndpoint(queue))}`;
    inputs.push({ kind: "queue", key: queueId(name), name, path: ["queues", name], icon: ListEnd, summary });
  }
  return inputs;
}

function addSource({ id, blank }: SourceKind): void {
  const name = uniqueName(FIRST_NAMES[id] ?? id, takenNames(currentDraft(), "source"));
  setAt(["sources", name], { ...blank });
  goTo("sources", `sources/${name}`, ["sources", name, id]);
}

function addQueue(): void {
  const name = uniqueName("queue", takenNames(currentDraft(), "queue"));
  setAt(["queues", name], {});
  goTo("sources", queueId(name), ["queues", name, "name"]);
}

function addWebhook(): void {
  if (!currentDraft().webhook) setAt(["webhook"], { enabled: true });
  goTo("sources", WEBHOOK_ID);
}

export function sourceKindChoices(pick: (kind: SourceKind) => void): Choice[] {
  return SOURCES.map((kind) => ({
    label: kind.label,
    hint: kind.description,
    icon: iconOf(kind),
    group: "The bot looks for news",
    pick: () => pick(kind),
  }));
}

export function newInputChoices(): Choice[] {
  const group = "Other software calls the bot";
  return [
    {
      label: "Webhook",
      hint: "A web address that GitHub or a script can call.",
      icon: Webhook,
      group,
      pick: addWebhook,
    },
    {
      label: "A queue",
      hint: "Takes items from a Redis list or a Starling queue.",
      icon: ListEnd,
      group,
      pick: addQueue,
    },
    ...sourceKindChoices(addSource),
  ];
}

export function removeInput({ kind, name, path }: Input): void {
  editWithUndo(kind === "webhook" ? "Deleted the webhook." : `Deleted the ${kind} ${name}.`, (bot) => {
    setIn(bot, path, undefined);
    const section = kind === "source" ? "sources" : "queues";
    if (kind !== "webhook" && Object.keys(bot[section] ?? {}).length === 0) delete bot[section];
  });
}
