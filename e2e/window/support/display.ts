import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";

/** On Linux, starts Xvfb and points `DISPLAY` at it. Returns the way to stop it. */
export async function startDisplay(): Promise<() => void> {
  if (process.platform !== "linux") return () => {};
  const xvfb = spawn("Xvfb", ["-displayfd", "3", "-screen", "0", "2560x1440x24", "-nolisten", "tcp", "-noreset"], {
    stdio: ["ignore", "ignore", "ignore", "pipe"],
  });
  await once(xvfb, "spawn");
  const [number] = await once(xvfb.stdio[3] as Readable, "data");
  process.env.DISPLAY = `:${String(number).trim()}`;
  delete process.env.WAYLAND_DISPLAY;
  return () => void xvfb.kill();
}
