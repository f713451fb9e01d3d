import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listPackage } from "@electron/asar";
import { FuseV1Options, getCurrentFuseWire } from "@electron/fuses";
import { chromium } from "@playwright/test";
import { parse } from "yaml";
import { rootFlags } from "../../app/launcher/official-electron.js";
import { ROOT } from "../../app/launcher/project.js";
import { openSqlite } from "../../main/storage/sqlite";
import { addBot, askPage, untilJoined } from "../faults/ask";
import { echoBot, ircAccount } from "../faults/echo-bot";
import { tidily } from "../faults/tidy";
import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { createTemporaryFolder } from "../support/temporary-folder";
import { until } from "../support/until";
import { electronRuntime } from "./support/electron-runtime";
import { expect, test } from "./support/fixtures";

const LISTENERS = [
  {
    id: "reverse",
    commands: ["reverse :text"],
    do: [{ script: { code: "return [...text].reverse().join('')" } }, { reply: "{{ result }}" }],
  },
  {
    id: "wifi",
    examples: ["what is the wifi password", "how do I get on the wifi", "I need the wireless key"],
    do: [{ reply: "It is on the fridge." }],
  },
];

/** Packages with the real configuration and the Electron at hand. Gives the app's folder. */
function pack(output: string): string {
  const { official, dist } = electronRuntime();
  const config = parse(readFileSync(join(ROOT, "electron-builder.yml"), "utf8"));
  config.electronDist = dist;
  config.electronVersion = readFileSync(join(dist, "version"), "utf8").trim();
  config.directories.output = output;
  // The old Electron does not have this fuse yet.
  if (!official) delete config.electronFuses.grantFileProtocolExtraPrivileges;
  writeFileSync(join(output, "config.json"), JSON.stringify(config));
  const args = ["node_modules/electron-builder/cli.js", "--dir", "--config", join(output, "config.json")];
  execFileSync(process.execPath, args, { cwd: ROOT, env: { ...process.env, NO_UPDATE_NOTIFIER: "1" } });
  return join(
    output,
    readdirSync(output).find((name) => name.endsWith("-unpacked")),
  );
}

/** The fuses shut the door that Playwright takes into Electron, so this one leads to the page alone. */
async function start(folder: string, home: string, later) {
  const child = spawn(join(folder, "earshot"), [...rootFlags(), "--disable-gpu", "--remote-debugging-port=0"], {
    cwd: folder,
    // But for the fuses, this would start a bare Node.
    env: {
      DISPLAY: process.env.DISPLAY,
      HOME: home,
      EARSHOT_HOME: home,
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      ELECTRON_RUN_AS_NODE: "1",
    },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const ended = once(child, "exit");
  later(() => child.kill("SIGKILL") && ended);
  let printed = "";
  child.stderr.on("data", (text) => {
    printed += text;
  });
  const address = () => /DevTools listening on (\S+)/.exec(printed)?.[1];
  const endpoint = await until(address, () => `the app to start:\n${printed}`);
  const browser = await chromium.connectOverCDP(endpoint, { noDefaults: true });
  const page = await until(() => browser.contexts()[0].pages()[0]);
  async function quit() {
    // Electron takes this as Quit, and does not answer it.
    (await browser.newBrowserCDPSession()).send("Browser.close").catch(() => {});
    return ended;
  }
  return { page, quit };
}

test("the packaged app works away from the checkout", async () => {
  test.skip(process.platform !== "linux" || !has("ngircd"), "It needs Linux and ngIRCd.");
  await tidily(async (later) => {
    const { path, remove } = createTemporaryFolder("packaged");
    later(remove);
    const [folder, home] = [pack(path), join(path, "home")];

    await test.step("its fuses are set", async () => {
      const wire = await getCurrentFuseWire(join(folder, "earshot"));
      const fuse = (name) => wire[FuseV1Options[name]] && String.fromCharCode(wire[FuseV1Options[name]]);
      const off = ["RunAsNode", "EnableNodeOptionsEnvironmentVariable", "EnableNodeCliInspectArguments"];
      expect(off.map(fuse)).toEqual(["0", "0", "0"]);
      expect(["OnlyLoadAppFromAsar", "EnableEmbeddedAsarIntegrityValidation"].map(fuse)).toEqual(["1", "1"]);
      expect(fuse("GrantFileProtocolExtraPrivileges")).toBe(electronRuntime().official ? "0" : undefined);
    });

    await test.step("it holds no source, and no package but libsql and its loader", () => {
      const files = listPackage(join(folder, "resources/app.asar"), { isPack: false });
      const under = (pattern) => [...new Set(files.flatMap((file) => pattern.exec(file)?.[1] ?? []))].sort();
      expect(under(/^\/([^/]+)/)).toEqual(["LICENSE", "assets", "node_modules", "out", "package.json"]);
      expect(under(/.*\/node_modules\/([^/]+)/)).toEqual(["@libsql", "@neon-rs", "detect-libc", "libsql"]);
      const unpacked = readdirSync(join(folder, "resources/app.asar.unpacked"), { recursive: true });
      expect(unpacked.filter((file) => file.endsWith(".node"))).toHaveLength(1);
    });

    const server = await startNgircd();
    later(server.stop);
    const ann = await connectIrc({ port: server.port, nick: "ann", channels: ["#t"] });
    const { page, quit } = await start(folder, home, later);
    const ask = askPage(page);

    await test.step("its window offers the starters", async () => {
      await expect(page.getByRole("button", { name: /lunch/i })).toBeVisible({ timeout: 60_000 });
      expect(await ask("bots.starters", {})).toHaveLength(readdirSync(join(ROOT, "assets/starters")).length);
    });

    await test.step("a bot answers on IRC, runs a snippet and learns examples on a thread", async () => {
      await addBot(ask, { ...echoBot("dewey", { irc: ircAccount(server.port, ["#t"]) }), listeners: LISTENERS });
      await untilJoined(ask, 1);
      expect(await ask("notices.list", {})).toEqual([]);
      ann.say("#t", "!reverse stressed");
      expect(await ann.hear("dewey")).toBe("desserts");
      ann.say("#t", "dewey: anyone know the password for the wifi?");
      expect(await ann.hear("dewey")).toBe("It is on the fridge.");
    });

    await test.step("it exports the bot with a runner that works", async () => {
      const { folder: cwd } = await ask("server.export", { bot: "dewey", folder: join(path, "server"), memory: false });
      const args = ["runner/cli.cjs", "hear", "dewey.bot.yaml"];
      const env = { EARSHOT_HOME: join(path, "server-home"), NODE_PATH: join(ROOT, "node_modules") };
      expect(String(execFileSync(process.execPath, args, { cwd, env, input: "reverse drawer\n" }))).toContain("reward");
    });

    await test.step("it quits cleanly, with the conversation in its log", async () => {
      expect(await quit()).toEqual([0, null]);
      await ann.next("QUIT", "dewey");
      const log = openSqlite(join(home, "bots/dewey/log.db"));
      later(log.close);
      expect(log.all("SELECT rowid FROM search WHERE search MATCH 'stressed OR desserts'")).toHaveLength(2);
    });
  });
});
