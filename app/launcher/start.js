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

installPackages();
if (!run(process.execPath, ["app/launcher/build.js"])) process.exit(1);

const args = process.argv.slice(2);
const found = findWindow();
if ("electron" in found) {
  process.exitCode = run(found.electron, [...rootFlags(), ROOT, ...args]) ? 0 : 1;
} else {
  console.log(`${found.why}, so Earshot serves its editor to your browser instead.`);
  process.exitCode = run(process.execPath, ["out/node/cli.cjs", "serve", ...args]) ? 0 : 1;
}
