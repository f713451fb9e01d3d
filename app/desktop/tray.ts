import { app, Menu, nativeImage, Tray } from "electron";
import type { BotSummary } from "../../core/api/bots";
import { describeBotState } from "../../core/api/bots";
import { shipped } from "../files";

/** Shows a tray icon for as long as some bot runs. Returns the way to tell it of the bots. */
export function createTray(showWindow: () => void): (bots: BotSummary[]) => void {
  let tray: Tray | undefined;
  return (bots) => {
    const running = bots.filter((bot) => bot.running);
    if (running.length === 0) {
      tray?.destroy();
      tray = undefined;
      return;
    }
    if (!tray) {
      // macOS tints an image whose name ends in Template to suit its menu bar.
      const file = process.platform === "darwin" ? "trayTemplate.png" : "tray.png";
      tray = new Tray(nativeImage.createFromPath(shipped(`assets/icons/${file}`)));
      tray.on("click", showWindow);
    }
    const lines = running.map((bot) => `${bot.name}: ${describeBotState(bot).text}`);
    tray.setToolTip(["Earshot", ...lines].join("\n"));
    tray.setContextMenu(
      Menu.buildFromTemplate([
        { label: "Open Earshot", click: showWindow },
        { type: "separator" },
        ...lines.map((label) => ({ label, enabled: false })),
        { type: "separator" },
        { label: "Disconnect and quit", click: () => app.quit() },
      ]),
    );
  };
}
