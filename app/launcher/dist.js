// npm run dist: the installers for this machine, in dist/. Arguments go to electron-builder.
import { fetchOfficialElectron } from "./official-electron.js";
import { installPackages, run } from "./project.js";

/**
 * @param {string} message
 * @returns {never}
 */
function giveUp(message) {
  console.error(message);
  process.exit(1);
}

installPackages();
if (!fetchOfficialElectron()) {
  giveUp(
    "The official Electron could not be downloaded, and Earshot is packaged with no other. Nothing was built.\n" +
      "It comes from GitHub: check the connection, or name a mirror in ELECTRON_MIRROR.",
  );
}
if (!run(process.execPath, ["app/launcher/build.js"])) process.exit(1);
if (!run(process.execPath, ["node_modules/electron-builder/cli.js", "--publish", "never", ...process.argv.slice(2)])) {
  giveUp("Packaging failed: see the message above. Each kind of installer downloads tools of its own at first use.");
}
