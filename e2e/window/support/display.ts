import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";

// The display's own pointer rests on the first screen, and windows open on the second. Over a window, it would send
// moves of its own into the middle of a test's drag.
const SCREENS = ["-screen", "0", "8x8x24", "-screen", "1", "2560x1440x24"];

/** On Linux, starts Xvfb and points `DISPLAY` at it. Returns the way to stop it. */
export async function startDisplay(): Promise<() => void> {
  if (process.platform !== "linux") return () => {};
  const xvfb = spawn("Xvfb", ["-displayfd", "3", ...SCREENS, "-nolisten", "tcp", "-noreset"], {
    stdio: ["ignore", "ignore", "ignore", "pipe"],
  });
  await once(xvfb, "spawn");
  const [number] = await once(xvfb.stdio[3] as Readable, "data");
  process.env.DISPLAY = `:${String(number).trim()}.1`;
  delete process.env.WAYLAND_DISPLAY;
  return () => void xvfb.kill();
}
