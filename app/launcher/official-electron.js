import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project.js";

const PACKAGE = join(ROOT, "node_modules/electron");

/** @returns {string | undefined} the official Electron's executable, if it has been downloaded */
export function officialElectron() {
  const pointer = join(PACKAGE, "path.txt");
  const executable = existsSync(pointer) && join(PACKAGE, "dist", readFileSync(pointer, "utf8"));
  return executable && existsSync(executable) ? executable : undefined;
}

/** @returns {string | undefined} the same, after one try at downloading it if it is missing */
export function fetchOfficialElectron() {
  if (!officialElectron()) {
    console.log("Downloading Electron from GitHub, or from ELECTRON_MIRROR if that is set…");
    spawnSync(process.execPath, [join(PACKAGE, "install.js")], { stdio: "ignore", timeout: 600_000 });
  }
  return officialElectron();
}

/** @returns {string[]} Chromium refuses to start as root with its sandbox on; nobody else gets the flag */
export function rootFlags() {
  return process.getuid?.() === 0 ? ["--no-sandbox"] : [];
}
