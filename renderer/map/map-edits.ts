import { addListener } from "../../core/edit/listeners";
import { graphOf, type MapLink, type MapNode } from "../../core/map/graph";
import { addLink, describeLink, linksBetween, refusalOfLink, removeLink } from "../../core/map/links";
import { listenerForNotifier } from "../../core/sources/listener";
import { currentDraft, edit, editWithUndo } from "../stores/draft";
import { goTo } from "../stores/navigation";
import { toast } from "../stores/toasts";

export function makeLink(link: MapLink): void {
  if (graphOf(currentDraft()).links.some(({ id }) => id === link.id)) toast(`Already ${describeLink(link)}.`);
  else editWithUndo(`Now ${describeLink(link)}.`, (bot) => addLink(bot, link));
}

/** A line was drawn from one node to another. */
export function drawLink(from: MapNode, to: MapNode): void {
  const [link] = linksBetween(currentDraft(), from, to);
  if (link) makeLink(link);
  else toast(refusalOfLink(from, to));
}

export function dropLink(link: MapLink): void {
  editWithUndo(`Removed the link “${describeLink(link)}”.`, (bot) => removeLink(bot, link));
}

/** A notifier is edited in the listener that waits for it. */
function openNotifier(name: string): void {
  const waiting = currentDraft().listeners.find(({ notifier }) => notifier?.includes(name));
  const run = (): void =>
    goTo(
      "listeners",
      edit((bot) => addListener(bot, listenerForNotifier(bot, name))),
    );
  if (waiting) goTo("listeners", waiting.id);
  else toast(`No listener waits for ${name}.`, { action: { label: "Make one", run } });
}

export function openEditor({ kind, name }: MapNode): void {
  if (kind === "notifier") openNotifier(name);
  else if (kind === "webhook") goTo("sources", "webhook");
  else if (kind === "source" || kind === "queue") goTo("sources", `${kind}s/${name}`);
  else if (kind !== "group") goTo(`${kind}s`, name);
}
