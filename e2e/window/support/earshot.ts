import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { _electron, type ElectronApplication, type Page } from "@playwright/test";
import { rootFlags } from "../../../app/launcher/official-electron.js";
import { ROOT } from "../../../app/launcher/project.js";
import { electronRuntime } from "./electron-runtime";

export interface LaunchOptions {
  /** The data folder. A fresh one by default. */
  home?: string;
  env?: Record<string, string>;
  args?: string[];
}

/** The real app, built and started. */
export interface Earshot {
  app: ElectronApplication;
  page: Page;
  home: string;
  /** What the page or the main process threw or logged as an error, the content policy's refusals among them. */
  errors: string[];
  resize(width: number, height: number): Promise<void>;
  /** Answers the next system dialog for saving or opening with this path. */
  choosePath(path: string): Promise<void>;
  quit(): Promise<void>;
}

export function temporaryHome(): string {
  return mkdtempSync(join(tmpdir(), "earshot-home-"));
}

export function removeHome(home: string): void {
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}

export function environmentFor(home: string): Record<string, string> {
  // Without a session bus there is no keyring, so a test never touches that of whoever runs it.
  const alone = { DBUS_SESSION_BUS_ADDRESS: "disabled:", XDG_CURRENT_DESKTOP: "" };
  // The window writes dates as the machine does, and reads old logs in its time zone.
  const anywhere = { TZ: "UTC", LANGUAGE: "en_US", LC_ALL: "en_US.UTF-8" };
  const inherited = process.env as Record<string, string>;
  return { ...inherited, ...alone, ...anywhere, EARSHOT_HOME: home, EARSHOT_TEST_APP: ROOT };
}

export async function launchEarshot({
  home = temporaryHome(),
  env = {},
  args = [],
}: LaunchOptions = {}): Promise<Earshot> {
  const { official, executable } = electronRuntime();
  const app = await _electron.launch({
    executablePath: executable,
    args: [...(official ? [ROOT] : []), ...rootFlags(), "--disable-gpu", ...args],
    chromiumSandbox: rootFlags().length === 0,
    env: { ...environmentFor(home), ...env },
    timeout: 120_000,
  });
  const page = await app.firstWindow({ timeout: 120_000 });
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  app.on("console", (message) => message.type() === "error" && errors.push(`main: ${message.text()}`));
  page.setDefaultTimeout(30_000);

  return {
    app,
    page,
    home,
    errors,
    async resize(width, height) {
      await app.evaluate(
        ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0]?.setSize(size.width, size.height),
        { width, height },
      );
      await page.waitForFunction(`window.outerWidth === ${width}`);
    },
    choosePath: (path) =>
      app.evaluate(({ dialog }, chosen) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen });
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] });
      }, path),
    quit: () => app.close(),
  };
}
