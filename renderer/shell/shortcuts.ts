import { COMMAND_IDS, COMMANDS, type CommandId } from "../../core/api/commands";

const isMac = (): boolean => navigator.userAgent.includes("Mac");

/** "Ctrl+K", or "⌘K" on a Mac. */
export function shortcutOf(id: CommandId): string {
  const { keys } = COMMANDS[id];
  return isMac()
    ? keys.replace("CmdOrCtrl+", "⌘").replace("Shift+", "⇧").replace("Enter", "↩")
    : keys.replace("CmdOrCtrl", "Ctrl");
}

export function commandOf(event: KeyboardEvent): CommandId | undefined {
  if (!(isMac() ? event.metaKey : event.ctrlKey) || event.altKey) return undefined;
  // On a keyboard without Latin letters, the key in that place stands for the letter.
  const key = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace("Key", "");
  const keys = `CmdOrCtrl+${event.shiftKey ? "Shift+" : ""}${key}`.toLowerCase();
  return keys === "cmdorctrl+y" ? "redo" : COMMAND_IDS.find((id) => COMMANDS[id].keys.toLowerCase() === keys);
}
