import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import type { Message } from "../../core/message";
import { has } from "../support/installed";

// Root may need no user namespace, and is refused one in a chroot.
const works = (flags: string[]) => spawnSync("unshare", [...flags, "true"]).status === 0;
const NAMESPACE = works(["--net"]) ? ["--net"] : ["--net", "--map-root-user"];
const script = fileURLToPath(new URL("../support/injour-neighbourhood.ts", import.meta.url));
const possible = has("ip") && (process.env.CI === "true" || works(NAMESPACE));

test.skipIf(!possible)("finds the Injour statuses of a network made for the test, and no other service", async () => {
  const env = { ...process.env, TZ: "UTC", PATH: `${process.env.PATH}:/usr/sbin` };
  const { stdout } = await promisify(execFile)("unshare", [...NAMESPACE, process.execPath, "--import", "tsx", script], {
    env,
  });
  const { offline, heard } = JSON.parse(stdout) as { offline: string; heard: Message[] };

  expect(offline).toMatch(/local network could not be searched/);
  expect(heard.map(({ who, what, when }) => [who.nick, what, new Date(when).toISOString()])).toEqual([
    ["Zoë B", "at lunch", "2020-12-20T13:05:00.000Z"],
    ["ann", "a cup of tea", "2020-12-20T09:15:00.000Z"],
  ]);
});
