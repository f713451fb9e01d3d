// npm runs this after installing in a checkout, before packing, and to install Earshot from a git URL.
import { cpSync, existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { installPackages, ROOT, run } from "./project.js";

/**
 * For `npm install --global GIT-URL`, npm hands --global down to the install in its temporary clone. So the clone gets
 * no build tools, and the package's place is taken by a link to the clone, which npm then deletes.
 * @returns {string | undefined} that link
 */
function strayLink() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: inClone } = process.env;
  if (!prefix || !inClone) return undefined;
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "earshot");
  const isLink = existsSync(place) && lstatSync(place).isSymbolicLink();
  return isLink && realpathSync(place) === realpathSync(ROOT) ? place : undefined;
}

/**
 * Puts back what the link displaced: a folder with the run-time packages, for npm to unpack Earshot into.
 * @param {string} link
 * @returns {void}
 */
function replaceLink(link) {
  unlinkSync(link);
  mkdirSync(link);
  /** @type {{ packages: Record<string, { dev?: boolean }> }} */
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  for (const [path, { dev }] of Object.entries(packages)) {
    if (path && !dev && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(link, path), { recursive: true });
  }
}

if (!existsSync(join(ROOT, "node_modules/vite"))) {
  process.env.npm_config_global = "false";
  installPackages();
}
const link = strayLink();
if (link) replaceLink(link);
process.exitCode = run(process.execPath, ["app/launcher/build.js"]) ? 0 : 1;
