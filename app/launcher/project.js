// The launcher runs before anything is installed, so it is plain JavaScript that needs only Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs a program in the project's folder, with the terminal handed to it.
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {boolean} whether it succeeded
 */
export function run(program, args, env = {}) {
  const shell = process.platform === "win32" && program === "npm";
  return spawnSync(program, args, { cwd: ROOT, stdio: "inherit", shell, env: { ...process.env, ...env } }).status === 0;
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  const path = join(ROOT, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

/**
 * Installs the packages of the lock file unless they are all there, and ends the process if that fails.
 * @returns {void}
 */
export function installPackages() {
  const installed = packagesIn("node_modules/.package-lock.json");
  const complete = Object.entries(packagesIn("package-lock.json")).every(
    ([name, { version, optional }]) => name === "" || optional || installed[name]?.version === version,
  );
  if (complete) return;
  console.log("Installing packages…");
  if (run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"])) return;
  console.error("The packages could not be installed: see npm's message above.");
  process.exit(1);
}
