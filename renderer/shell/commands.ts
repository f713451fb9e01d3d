import type { CommandId } from "../../core/api/commands";
import { onHostEvent } from "../api/client";
import { chooseImport, chooseInPlace } from "../files/intake";
import { newListener } from "../listeners/listener-edits";
import { useBots } from "../stores/bots";
import { redo, undo } from "../stores/draft";
import { focusField, goTo, showDialog, showTry, useNavigation } from "../stores/navigation";
import { isTryShown } from "./screens";
import { commandOf } from "./shortcuts";

/** A field that is no part of the draft, such as a search or a password, keeps the browser's own undo. */
function hasOwnUndo(): boolean {
  const field = document.activeElement;
  return field?.matches("[data-own-undo], [type=search], [type=password], [role=dialog] :is(input, textarea)") ?? false;
}

const RUN: Record<CommandId, () => void> = {
  "new-listener": () => newListener(),
  "new-bot": () => showDialog("new-bot"),
  import: chooseImport,
  open: chooseInPlace,
  export: () => showDialog("export"),
  undo: () => (hasOwnUndo() ? document.execCommand("undo") : undo()),
  redo: () => (hasOwnUndo() ? document.execCommand("redo") : redo()),
  palette: () => showDialog("palette"),
  try() {
    showTry(true);
    focusField(["try"]);
  },
  "toggle-try": () => showTry(!isTryShown(useNavigation.getState())),
  problems: () => showDialog("problems"),
  preview: () => showDialog("preview"),
  publish: () => showDialog("publish"),
  versions: () => showDialog("versions"),
  settings: () => goTo("settings"),
};

export function runCommand(id: CommandId): void {
  const needsNoBot = id === "import" || id === "open";
  if (needsNoBot || useBots.getState().bots?.length) RUN[id]();
}

/** Runs what the shortcuts and the native menus ask for. Returns the way to stop. */
export function followCommands(): () => void {
  function press(event: KeyboardEvent): void {
    const id = commandOf(event);
    if (!id) return;
    event.preventDefault();
    event.stopPropagation();
    runCommand(id);
  }
  window.addEventListener("keydown", press, true);
  const stopListening = onHostEvent((event) => event.kind === "command" && runCommand(event.command));
  return () => {
    window.removeEventListener("keydown", press, true);
    stopListening();
  };
}
