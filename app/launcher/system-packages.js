import { spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { run } from "./project.js";

/** What the tests need of Debian, by the suites that are skipped without it. */
const NEEDS = {
  "IRC and XMPP servers": ["prosody", "ngircd", "inspircd", "anope", "openssl"],
  "queues and local discovery": ["redis-server", "iproute2"],
  "the window": [
    "xvfb",
    "xauth",
    "libgtk-3-0",
    "libnss3",
    "libasound2",
    "libgbm1",
    "fonts-dejavu-core",
    "fonts-noto-color-emoji",
  ],
  "the webhook's sample command, and installing from a git URL": ["curl", "git"],
  "the keyring": ["gnome-keyring", "dbus-x11", "libsecret-1-0"],
  "the editor in a browser": ["chromium"],
};

const POLICY = "/usr/sbin/policy-rc.d";

/** @returns {Set<string> | undefined} the installed packages and what they provide, on a system that has dpkg */
function installedPackages() {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is dpkg's own syntax
  const format = "${db:Status-Abbrev}|${Package}, ${Provides}\n";
  const { status, stdout } = spawnSync("dpkg-query", ["-W", "-f", format], { encoding: "utf8", maxBuffer: 2 ** 26 });
  if (status !== 0) return undefined;
  const lines = stdout.split("\n").filter((line) => line[1] === "i");
  return new Set(
    lines.flatMap((line) =>
      line
        .slice(line.indexOf("|") + 1)
        .split(", ")
        .map((name) => name.split(" ")[0] ?? ""),
    ),
  );
}

/** @returns {Array<[suites: string, packages: string[]]>} */
function missing() {
  const installed = installedPackages();
  return Object.entries(NEEDS)
    .map(
      /** @returns {[string, string[]]} */ ([suites, packages]) => [
        suites,
        packages.filter((name) => !installed?.has(name)),
      ],
    )
    .filter(([, packages]) => packages.length > 0);
}

/**
 * Debian starts and enables a service as it is installed, unless policy-rc.d forbids the first and systemctl undoes
 * the second.
 * @param {string[]} packages
 * @returns {void}
 */
function installQuietly(packages) {
  const lentPolicy = !existsSync(POLICY);
  if (lentPolicy) writeFileSync(POLICY, "#!/bin/sh\nexit 101\n", { mode: 0o755 });
  try {
    run("apt-get", ["update", "-qq"]);
    run("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...packages], {
      DEBIAN_FRONTEND: "noninteractive",
    });
  } finally {
    if (lentPolicy) rmSync(POLICY);
  }
  for (const service of packages.filter((name) => existsSync(`/etc/init.d/${name}`))) {
    spawnSync("update-rc.d", [service, "disable"]);
    spawnSync("systemctl", ["disable", service]);
  }
}

/**
 * As root on Debian, installs what the tests need.
 * @returns {Array<[suites: string, packages: string[]]>} what is still missing
 */
export function provideSystemPackages() {
  const packages = missing().flatMap(([, names]) => names);
  if (packages.length > 0 && process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    console.log(`Installing ${packages.join(", ")}…`);
    installQuietly(packages);
  }
  return missing();
}
