import { dialog, shell } from "electron";
import type { Desktop } from "../../main/host/desktop";

export const desktop: Desktop = {
  async chooseToSave(name) {
    const { canceled, filePath } = await dialog.showSaveDialog({
      defaultPath: name,
      properties: ["showOverwriteConfirmation"],
    });
    return canceled ? undefined : filePath;
  },
  async chooseToOpen(kind) {
    const properties = kind === "file" ? (["openFile"] as const) : (["openDirectory", "createDirectory"] as const);
    return (await dialog.showOpenDialog({ properties: [...properties] })).filePaths[0];
  },
  openLink: (url) => shell.openExternal(url),
};
