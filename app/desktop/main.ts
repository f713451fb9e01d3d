import { join } from "node:path";
import { app, type BrowserWindow, dialog, nativeTheme, powerMonitor } from "electron";
import { reasonOf } from "../../core/problem";
import { dataFolder } from "../../main/host/data-folder";
import { type Host, openHost } from "../../main/host/host";
import { shipped } from "../files";
import { installShims } from "../shims";
import { prepareDefences, raiseDefences } from "./defences";
import { desktop } from "./dialogs";
import { bridge } from "./ipc";
import { systemKeyring } from "./keyring";
import { installMenu, installTextMenu } from "./menu";
import { notify } from "./notifications";
import { gatherOpenedFiles } from "./open-files";
import { createTray } from "./tray";
import { openWindow, scriptDelivered } from "./window";

/** Holds the quit back until the bots have said goodbye and everything is on disk. */
function stopBeforeQuitting(host: Host): void {
  let stopping = false;
  app.on("will-quit", (event) => {
    event.preventDefault();
    if (!stopping) void host.stop().finally(() => app.exit());
    stopping = true;
  });
  // write-file-atomic listens for these while it saves, which displaces Electron's own handlers for good.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => app.quit());
}

/** Electron would show a box that holds up every bot until someone closes it. */
function outliveFaults({ notices }: Host): void {
  const report = (error: unknown): void => {
    console.error(error);
    notices.add(`Something went wrong inside Earshot, which carries on: ${reasonOf(error)}`);
  };
  process.on("uncaughtException", report);
  process.on("unhandledRejection", report);
}

async function start(home: string, onOpenedFiles: ReturnType<typeof gatherOpenedFiles>): Promise<void> {
  raiseDefences();
  let window: BrowserWindow | undefined;

  function createWindow(settings: Host["settings"]): void {
    nativeTheme.themeSource = settings.value.theme;
    window = openWindow(settings);
    window.on("closed", () => {
      window = undefined;
    });
    installTextMenu(window);
  }

  function showWindow(): void {
    if (window?.isMinimized()) window.restore();
    if (window) window.show();
    else createWindow(host.settings);
  }

  // The menu is there before the host is.
  installMenu(
    (command) =>
      void opening.then(({ events, settings }) =>
        window ? events.emit({ kind: "command", command }) : createWindow(settings),
      ),
  );
  const opening = openHost({
    home,
    starters: shipped("assets/starters"),
    keyring: systemKeyring,
    desktop,
    onSettings(settings) {
      createWindow(settings);
      return scriptDelivered();
    },
  });
  const ready = opening.then(async (opened) => (await import("../../main/api/api")).createApi(opened));
  const [host, api] = await Promise.all([opening, ready, bridge(ready, () => window)]);

  const updateTray = createTray(showWindow);
  host.events.listen((event) => {
    if (event.kind === "alert")
      notify(event.title, event.text, () => void api.request("alerts.follow", event.subject).then(showWindow));
    if (event.kind === "changed" && event.topic === "bots") updateTray(host.bots.summaries());
    if (event.kind === "changed" && event.topic === "settings") nativeTheme.themeSource = host.settings.value.theme;
  });
  onOpenedFiles((paths) => void api.request("files.offer", { paths }).then(showWindow));
  stopBeforeQuitting(host);
  outliveFaults(host);
  powerMonitor.on("resume", () => host.bots.wake());
  app.on("second-instance", showWindow);
  app.on("activate", showWindow);
  app.on("window-all-closed", () => {
    const running = host.bots.summaries().some((bot) => bot.running);
    if (running) notify("Earshot is still running", "Your bots stay connected. Quit from the tray icon.", showWindow);
    else if (process.platform !== "darwin") app.quit();
  });

  await host.bots.resume();
}

installShims();
const home = dataFolder();
app.setPath("userData", join(home, "window"));
if (app.requestSingleInstanceLock()) {
  prepareDefences();
  const onOpenedFiles = gatherOpenedFiles();
  app
    .whenReady()
    .then(() => start(home, onOpenedFiles))
    .catch((error: unknown) => {
      dialog.showErrorBox("Earshot cannot start", reasonOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}
