import { app, type BrowserWindow, dialog, Menu, type MenuItemConstructorOptions, nativeImage } from "electron";
import { COMMANDS, type CommandId } from "../../core/api/commands";
import { shipped } from "../files";

const SEPARATOR: MenuItemConstructorOptions = { type: "separator" };

/** On Linux, the panel that Electron has for this shows empty Credits and License buttons. */
function showAbout(): void {
  void dialog.showMessageBox({
    title: "About Earshot",
    message: `Earshot ${app.getVersion()}`,
    detail: `Chat bots for IRC and Jabber/XMPP, without code.\nMIT licensed. Running in Electron ${process.versions.electron}.`,
    icon: nativeImage.createFromPath(shipped("assets/icons/icon.png")).resize({ width: 64 }),
  });
}

export function installMenu(send: (command: CommandId) => void): void {
  // The page handles the keys itself, so that they also work in a browser.
  const item = (id: CommandId): MenuItemConstructorOptions => ({
    id,
    label: COMMANDS[id].label,
    accelerator: COMMANDS[id].keys,
    registerAccelerator: false,
    click: () => send(id),
  });
  const mac = process.platform === "darwin";
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(mac ? [{ role: "appMenu" } as const] : []),
      {
        label: "&File",
        submenu: [
          item("new-listener"),
          item("new-bot"),
          SEPARATOR,
          item("import"),
          item("open"),
          item("export"),
          SEPARATOR,
          item("settings"),
          SEPARATOR,
          { role: "close" },
          ...(mac ? [] : [{ role: "quit", accelerator: "Ctrl+Q" } as const]),
        ],
      },
      {
        label: "&Edit",
        submenu: [
          item("undo"),
          item("redo"),
          SEPARATOR,
          { role: "cut" },
          { role: "copy" },
          { role: "paste" },
          { role: "selectAll" },
        ],
      },
      {
        label: "&View",
        submenu: [
          item("palette"),
          item("toggle-try"),
          item("problems"),
          SEPARATOR,
          { role: "zoomIn" },
          { role: "zoomOut" },
          { role: "resetZoom" },
          { role: "togglefullscreen" },
          SEPARATOR,
          { role: "reload" },
        ],
      },
      { label: "&Bot", submenu: [item("try"), item("preview"), item("publish"), item("versions")] },
      mac ? { role: "windowMenu" } : { label: "&Help", submenu: [{ label: "About Earshot", click: showAbout }] },
    ]),
  );
}

/** Electron has no menu of its own for a right click on text. */
export function installTextMenu(window: BrowserWindow): void {
  window.webContents.on("context-menu", (_, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return;
    const roles = isEditable ? (["cut", "copy", "paste", "selectAll"] as const) : (["copy"] as const);
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });
}
