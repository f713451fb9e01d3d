import { copyFileSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished } from "vitest";
import { openVersions } from "../../main/bots/versions";
import { openSecrets } from "../../main/secrets/secrets";
import { has } from "../support/installed";
import { startNgircd } from "../support/ngircd";
import { startProsody } from "../support/prosody";
import { BROKEN, botFile, COUNT, GREET, ircAccount } from "./earshot";
import { test } from "./fixture";

const RUN = ["run", "dewey.bot.yaml"];

test("refuses a bot with an error", async ({ desk }) => {
  desk.write("dewey.bot.yaml", botFile("Dewey", BROKEN));
  const { code, err } = await desk.earshot([...RUN, "-s", "127.0.0.1"]);
  expect(err).toMatch(/dewey.bot.yaml:4:\d+: error: .*\n.*was not started/);
  expect(code).toBe(1);
});

describe.skipIf(!has("ngircd"))("on IRC", () => {
  test("is set up by flags, stops cleanly, and remembers at the next start", async ({ desk, irc, ann }) => {
    desk.write("dewey.bot.yaml", botFile("Dewey", COUNT));
    const args = [...RUN, "-s", "127.0.0.1", "-p", `${irc.port}`, "--no-tls", "-n", "dew", "-c", ".", "-j", "t,#u"];
    for (const [count, signal] of [[1, "SIGINT"] as const, [2, "SIGTERM"] as const]) {
      const run = desk.start(args);
      await Promise.all([run.says("Joined #t."), run.says("Joined #u.")]);
      ann.say("#t", "!count is for another bot");
      ann.say("#t", ".count \x1b]0;title\x07\u202e");
      expect(await ann.hear("dew", "#t")).toBe(`That makes ${count}.`);
      const { code, out, err } = await run.stop(signal);
      expect((await ann.next("QUIT", "dew")).text).not.toMatch(/closed connection/i);
      expect(out).toMatch(/^\d{4}-\S+Z irc\/#t <ann> .count \\u001b\]0;title\\u0007\\u202e {2}\[count\]$/m);
      expect(out).toContain(`irc/#t <dew> That makes ${count}.`);
      expect(out).not.toMatch(/another bot|PRIVMSG/);
      expect({ code, err }).toEqual({ code: 0, err: "" });
    }
    expect(openVersions(join(desk.home, "bots/dewey")).numbers()).toEqual([1]);
  });

  test("overrides the file's account, finds `ca` beside the file, and runs only once", async ({ desk, irc, ann }) => {
    desk.write("bot/dewey.bot.yaml", botFile("Dewey", "accounts: { net: { protocol: irc, ca: ca.pem } }", GREET));
    copyFileSync(irc.certificates.ca.certPath, join(desk.path, "bot/ca.pem"));
    const args = ["run", "bot/dewey.bot.yaml", "-s", "localhost", "-p", `${irc.tlsPort}`, "--channels", "t", "-v"];
    const run = desk.start(args);
    await run.says("net >> NICK dewey");
    await run.says("net Joined #t.");

    expect(await desk.earshot(args)).toMatchObject({ code: 1, err: expect.stringContaining("already running") });
    ann.say("dewey", "hi");
    expect(await ann.hear("dewey", "ann")).toBe("Hello, ann!");
  });

  test("follows its file without reconnecting, and outlasts a broken or missing one", async ({ desk, irc, ann }) => {
    const saying = (text: string) => botFile("Dewey", ircAccount(irc.port, "burst: 20"), GREET.replace("Hello", text));
    const answer = () => {
      ann.say("#t", "dewey: hi");
      return ann.hear("dewey");
    };
    const path = desk.write("dewey.bot.yaml", saying("One"));
    const run = desk.start(RUN);
    await run.says("Joined #t.");

    for (const text of ["Two", "Three"]) {
      renameSync(desk.write("saving.tmp", saying(text)), path);
      await run.says("Reloaded");
      expect(await answer()).toBe(`${text}, ann!`);
    }
    for (const spoil of [() => desk.write("dewey.bot.yaml", `${saying("Bad")}${BROKEN}\n`), () => rmSync(path)]) {
      spoil();
      await run.says("stays in place");
      expect(await answer()).toBe("Three, ann!");
    }
    desk.write("dewey.bot.yaml", saying("Four"));
    await run.says("Reloaded");
    expect(await answer()).toBe("Four, ann!");

    expect(ann.lines.all.filter(({ command, from }) => command === "JOIN" && from === "dewey")).toHaveLength(1);
    const versions = openVersions(join(desk.home, "bots/dewey"));
    expect(versions.numbers()).toEqual([1, 2, 3, 4]);
    expect(JSON.stringify(versions.get(3))).toContain("Three");
  });

  test("reads files only with --allow-read, and says so at the start", async ({ desk, irc, ann }) => {
    const menu =
      '  - { id: menu, phrases: [menu], do: [{ read: { folder: notes, file: menu } }, { reply: "{{ contents }}" }] }';
    desk.write("dewey.bot.yaml", botFile("Dewey", ircAccount(irc.port), menu));
    desk.write("notes/menu", "Soup");
    const refused = desk.start(RUN);
    await Promise.all([refused.says("does not work without --allow-read"), refused.says("Joined")]);
    ann.say("dewey", "menu");
    await refused.says("may not read files");
    await refused.stop();

    await desk.start([...RUN, "--allow-read"]).says("Joined");
    ann.say("dewey", "menu");
    expect(await ann.hear("dewey")).toBe("Soup");
  });

  test("takes a password from the environment or from the app, for that server only", async ({ desk }) => {
    const server = await startNgircd({ password: "hunter2" });
    onTestFinished(() => server.stop());
    const account = { protocol: "irc", host: "localhost", port: server.tlsPort, ca: "ca.pem", auth: "server" } as const;
    desk.write("dewey.bot.yaml", botFile("Dewey", `accounts: { my-net: ${JSON.stringify(account)} }`, GREET));
    desk.write("ca.pem", server.certificates.ca.cert);
    const folder = join(desk.home, "bots/dewey");
    async function store(keyring?: { seal(secret: string): string; unseal(sealed: string): string }) {
      mkdirSync(folder, { recursive: true });
      const secrets = openSecrets({ folder, keyring: () => keyring, inFile: () => true, onTrouble: expect.fail });
      secrets.set({ account: "my-net", slot: { kind: "password" } }, "hunter2", account);
      await secrets.close();
    }
    async function connects(env = {}) {
      const run = desk.start([...RUN, "-v"], { env });
      await run.says("Connected as dewey");
      const { out, err } = await run.stop();
      expect(out + err).not.toContain("hunter2");
    }

    const wrong = await desk.earshot(RUN, { env: { EARSHOT_MY_NET_PASSWORD: "hunter3" } });
    expect(wrong).toMatchObject({
      code: 1,
      err: expect.stringMatching(/Every account has stopped.*my-net: .*password/),
    });

    await store({ seal: btoa, unseal: atob });
    const sealed = await desk.earshot(RUN);
    expect(sealed).toMatchObject({ code: 1, err: expect.stringMatching(/keyring.*Set EARSHOT_MY_NET_PASSWORD/) });
    await connects({ EARSHOT_MY_NET_PASSWORD: "hunter2" });

    await store();
    await connects();
    const moved = await desk.earshot([...RUN, "-s", "127.0.0.1"]);
    expect(moved).toMatchObject({ code: 1, err: expect.stringContaining("stored for another server") });
  });
});

test.skipIf(!has("prosody", "ngircd"))("runs on while one account of two works", async ({ desk, irc }) => {
  const prosody = await startProsody();
  onTestFinished(() => prosody.stop());
  const accounts = `accounts:
  office: { protocol: xmpp, jid: bot@localhost, service: "${prosody.service}", ca: ${prosody.certificates.ca.certPath} }
  net: { protocol: irc, host: 127.0.0.1, port: ${irc.port}, tls: false, auth: sasl }`;
  desk.write("dewey.bot.yaml", botFile("Dewey", accounts, GREET));
  const run = desk.start(RUN, { env: { EARSHOT_OFFICE_PASSWORD: "pw-bot" } });
  await run.says(/net .*needs a password/);
  await run.says("office Connected");
  expect((await run.stop()).code).toBe(0);
  expect(readdirSync(join(desk.home, "bots/dewey"))).toEqual(expect.arrayContaining(["log.db", "state.db"]));
});
