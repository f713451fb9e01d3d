import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createTemporaryFolder } from "../../support/temporary-folder";
import { until } from "../../support/until";
import type { LaunchOptions } from "./earshot";

/** A session bus of the test's own, with an unlocked GNOME keyring on it. */
export async function startKeyring(): Promise<{ options: LaunchOptions; stop(): void }> {
  const folder = createTemporaryFolder("keyring");
  const address = `unix:path=${folder.path}/bus`;
  const own = {
    HOME: folder.path,
    XDG_DATA_HOME: folder.path,
    XDG_RUNTIME_DIR: folder.path,
    DBUS_SESSION_BUS_ADDRESS: address,
  };
  const env = { ...process.env, ...own };
  const bus = spawn("dbus-daemon", ["--session", "--nofork", "--print-address", `--address=${address}`], {
    env,
    stdio: ["ignore", "pipe", "ignore"],
  });
  await once(bus.stdout, "data");
  const daemon = spawn("gnome-keyring-daemon", ["--foreground", "--unlock", "--components=secrets"], {
    env,
    stdio: ["pipe", "ignore", "ignore"],
  });
  daemon.stdin.end("test");
  const names = ["--session", "--print-reply", "--dest=org.freedesktop.DBus", "/", "org.freedesktop.DBus.ListNames"];
  await until(() =>
    spawnSync("dbus-send", names, { env, encoding: "utf8" }).stdout.includes("org.freedesktop.secrets"),
  );
  return {
    options: { env: { ...own, XDG_CURRENT_DESKTOP: "GNOME" }, args: ["--password-store=gnome-libsecret"] },
    stop() {
      daemon.kill();
      bus.kill();
      folder.remove();
    },
  };
}
