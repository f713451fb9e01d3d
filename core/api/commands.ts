/** What the native menus, the shortcuts and the palette can ask the window to do. Keys are Electron accelerators. */
export const COMMANDS = {
  "new-listener": { label: "New listener", keys: "CmdOrCtrl+N" },
  "new-bot": { label: "New bot…", keys: "CmdOrCtrl+Shift+N" },
  import: { label: "Import a bot…", keys: "CmdOrCtrl+I" },
  open: { label: "Open a bot file in place…", keys: "CmdOrCtrl+O" },
  export: { label: "Export…", keys: "CmdOrCtrl+E" },
  undo: { label: "Undo", keys: "CmdOrCtrl+Z" },
  redo: { label: "Redo", keys: "CmdOrCtrl+Shift+Z" },
  palette: { label: "Go to anything…", keys: "CmdOrCtrl+K" },
  try: { label: "Say something in Try", keys: "CmdOrCtrl+T" },
  "toggle-try": { label: "Show or hide Try", keys: "CmdOrCtrl+Shift+T" },
  problems: { label: "Show problems", keys: "CmdOrCtrl+Shift+M" },
  preview: { label: "Preview on past chat", keys: "CmdOrCtrl+Shift+P" },
  publish: { label: "Publish…", keys: "CmdOrCtrl+Enter" },
  versions: { label: "Published versions", keys: "CmdOrCtrl+Shift+H" },
  settings: { label: "Settings", keys: "CmdOrCtrl+," },
} as const;

export type CommandId = keyof typeof COMMANDS;

export const COMMAND_IDS = Object.keys(COMMANDS) as [CommandId, ...CommandId[]];
