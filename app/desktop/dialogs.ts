import { dirname, join } from "node:path";
import { app, BrowserWindow, dialog, type OpenDialogOptions, type SaveDialogOptions, shell } from "electron";
import type { Desktop } from "../../main/host/desktop";

/** Where the last choice was made. Left to itself, a dialog starts in the folder that Earshot was started in. */
let lastFolder: string | undefined;

const startingFolder = (): string => lastFolder ?? app.getPath("home");

function remember(path: string | undefined): string | undefined {
  if (path) lastFolder = dirname(path);
  return path;
}

// A dialog that belongs to no window can get lost behind ours.
export const desktop: Desktop = {
  async chooseToSave(name) {
    const [window] = BrowserWindow.getAllWindows();
    const options: SaveDialogOptions = {
      title: "Save as",
      defaultPath: join(startingFolder(), name),
      properties: ["showOverwriteConfirmation", "createDirectory"],
    };
    const { canceled, filePath } = await (window
      ? dialog.showSaveDialog(window, options)
      : dialog.showSaveDialog(options));
    return remember(canceled ? undefined : filePath);
  },
  async chooseToOpen(kind) {
    const [window] = BrowserWindow.getAllWindows();
    const options: OpenDialogOptions = {
      title: `Choose a ${kind}`,
      defaultPath: startingFolder(),
      properties: kind === "file" ? ["openFile"] : ["openDirectory", "createDirectory"],
    };
    const { filePaths } = await (window ? dialog.showOpenDialog(window, options) : dialog.showOpenDialog(options));
    return remember(filePaths[0]);
  },
  openLink: (url) => shell.openExternal(url),
};
