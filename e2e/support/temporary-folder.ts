import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

export interface TemporaryFolder {
  path: string;
  remove(): void;
}

// Its input ends when the test process does, however that dies. The pause lets servers that use the folder go first.
const JANITOR = 'read -r removed || { sleep 1; rm -rf "$1"; }';

/** A folder that goes with `remove()`, or else with this process. */
export function createTemporaryFolder(name: string): TemporaryFolder {
  const path = mkdtempSync(join(tmpdir(), `earshot-${name}-`));
  const janitor = spawn("/bin/sh", ["-c", JANITOR, "sh", path], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  janitor.unref();
  (janitor.stdin as Socket).on("error", () => {}).unref();
  return {
    path,
    remove() {
      rmSync(path, { recursive: true, force: true });
      janitor.stdin.end("removed\n");
    },
  };
}
