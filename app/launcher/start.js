import { spawn } from "node:child_process";
import { fetchOfficialElectron, rootFlags } from "./official-electron.js";
import { installPackages, ROOT, run } from "./project.js";

/** @returns {{ electron: string } | { why: string }} */
function findWindow() {
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    return { why: "There is no display" };
  }
  const electron = fetchOfficialElectron();
  return electron ? { electron } : { why: "Electron could not be downloaded" };
}

/**
 * Stands in for a program: a request to stop is passed on, so that no bot is left running behind.
 * @param {string} program
 * @param {string[]} args
 * @returns {void}
 */
function handOver(program, args) {
  const child = spawn(program, args, { cwd: ROOT, stdio: "inherit" });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM"])) {
    // On Windows every signal kills outright, and Ctrl+C reaches the program by itself.
    process.on(signal, () => process.platform === "win32" || child.kill(signal));
  }
  // A signal to npm ends the shell that it runs this in, and gets no further.
  const shell = process.ppid;
  const orphaned = () => process.env.npm_lifecycle_event === "start" && process.ppid !== shell;
  const watch = setInterval(() => {
    if (!orphaned()) return;
    clearInterval(watch);
    child.kill();
  }, 500);
  child.on("exit", (code) => process.exit(code ?? 1));
}

installPackages();
if (!run(process.execPath, ["app/launcher/build.js"])) process.exit(1);

const args = process.argv.slice(2);
const found = findWindow();
if ("electron" in found) {
  handOver(found.electron, [...rootFlags(), ROOT, ...args]);
} else {
  console.log(`${found.why}, so Earshot serves its editor to your browser instead.`);
  handOver(process.execPath, ["out/node/cli.cjs", "serve", ...args]);
}
