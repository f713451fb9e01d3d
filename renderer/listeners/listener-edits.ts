import { editsBetween } from "../../core/api/edits";
import type { Listener } from "../../core/bot/schema";
import { copyListeners } from "../../core/edit/copy";
import { duplicateListener, moveListener, removeListener } from "../../core/edit/listeners";
import { uniqueName } from "../../core/edit/names";
import { nameFromPhrase } from "../../core/edit/phrase-parts";
import { renameListener } from "../../core/edit/rename";
import { request } from "../api/client";
import { currentDraft, edit, editWithUndo } from "../stores/draft";
import { goTo, openBot, useNavigation } from "../stores/navigation";
import { toast } from "../stores/toasts";

const UNNAMED = "new-listener";

function freeId(wanted: string): string {
  return uniqueName(
    wanted,
    currentDraft().listeners.map(({ id }) => id),
  );
}

/** Adds a listener and opens it: at its reply if it has a phrase already, and else at its phrase. */
export function newListener(phrase = ""): void {
  const id = freeId(nameFromPhrase(phrase) || UNNAMED);
  const index = edit((bot) => bot.listeners.push({ id, phrases: [phrase], do: [{ reply: "" }] }) - 1);
  goTo("listeners", id, phrase ? ["listeners", index, "do", 0, "reply"] : ["listeners", index, "phrases", 0]);
}

export function rename(from: string, to: string): void {
  edit((bot) => renameListener(bot, from, to));
  useNavigation.setState(({ selected }) => ({
    selected: { ...selected, listeners: selected.listeners === from ? to : selected.listeners },
  }));
}

/** A listener that nobody has named takes its name from what it hears. */
export function nameAfterPhrase({ id, phrases, commands, examples }: Listener): void {
  const name = nameFromPhrase(phrases?.[0] || commands?.[0] || examples?.[0] || "");
  if (name && new RegExp(`^${UNNAMED}(-\\d+)?$`).test(id)) rename(id, freeId(name));
}

export function duplicate(id: string): void {
  goTo(
    "listeners",
    edit((bot) => duplicateListener(bot, id)),
  );
}

export function remove(id: string): void {
  const { listeners } = currentDraft();
  const index = listeners.findIndex((listener) => listener.id === id);
  editWithUndo(`Deleted the listener ${id}.`, (bot) => removeListener(bot, id));
  goTo("listeners", (listeners[index + 1] ?? listeners[index - 1])?.id);
}

/** Puts a listener where another is, and into that one's group. */
export function moveOnto(from: number, to: number): void {
  edit((bot) => {
    const group = bot.listeners[to]?.group;
    moveListener(bot, bot.listeners[from]?.id ?? "", to);
    const moved = bot.listeners[to];
    if (moved && moved.group !== group) moved.group = group;
  });
}

/** Copies a listener to another bot, with the entities and contexts that it needs. */
export async function copyTo(id: string, other: { id: string; name: string }): Promise<void> {
  const { draft, revision } = await request("draft.get", { bot: other.id });
  const next = structuredClone(draft);
  const { missingAccounts } = copyListeners(currentDraft(), [id], next);
  await request("draft.edit", { bot: other.id, base: revision, edits: editsBetween(draft, next) });
  const lacks =
    missingAccounts.length > 0 ? ` It names accounts that are not there: ${missingAccounts.join(", ")}.` : "";
  toast(`Copied ${id} to ${other.name}.${lacks}`, { action: { label: "Go there", run: () => openBot(other.id) } });
}
