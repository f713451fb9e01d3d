import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { readBot } from "../../core/bot/read";
import { DEFAULT_LOG_SETTINGS } from "../../core/log/settings";
import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { BROKEN, botFile, COUNT, GREET } from "./earshot";
import { openEditor, test } from "./fixture";
import { npm } from "./npm";

const EXPORT = ["export", "dewey.bot.yaml", "--to", "folder"];

test.skipIf(!has("ngircd"))(
  "the folder runs elsewhere with its secrets, its grants and its memory",
  async ({ desk }) => {
    const password = "p#ss=$word";
    const irc = await startNgircd({ password });
    onTestFinished(() => irc.stop());
    const ann = await connectIrc({ port: irc.port, nick: "ann", channels: ["#t"], password });
    onTestFinished(() => ann.quit());
    const account = `# Our own network
accounts: { net: { protocol: irc, host: localhost, port: ${irc.tlsPort}, ca: ca.pem, auth: server, channels: [t] } }`;
    const shout = `  - id: shout
    notifier: shout
    do: [{ run: { program: echo, args: [loud] } }, { say: { to: "net/#t", text: "{{ output }}" } }]`;
    desk.write("dewey.bot.yaml", botFile("Dewey", account, COUNT, shout));
    desk.write("ca.pem", irc.certificates.ca.cert + irc.certificates.ca.key);

    const env = { EARSHOT_NET_PASSWORD: password };
    const here = desk.start(["run", "dewey.bot.yaml"], { env });
    await ann.next("JOIN", "dewey");
    ann.say("#t", "!count");
    expect(await ann.hear("dewey")).toBe("That makes 1.");
    expect((await desk.earshot([...EXPORT, "--memory", "--allow-run"], { env })).code).toBe(0);
    await here.stop();

    const server = join(desk.path, "on a server");
    renameSync(join(desk.path, "folder"), server);
    for (const gone of ["home", "ca.pem"]) rmSync(join(desk.path, gone), { recursive: true });
    const read = (name: string) => readFileSync(join(server, name), "utf8");
    expect(read("dewey.bot.yaml")).toContain("# Our own network");
    expect(read("certificates/authority-1.pem")).toBe(irc.certificates.ca.cert);
    expect(read("dewey.service")).toContain("node start.cjs");
    expect(read("Dockerfile")).toContain("start.cjs");
    expect(read("secrets.env.example")).toContain("\nEARSHOT_NET_PASSWORD=\n");
    desk.write(
      "on a server/secrets.env",
      read("secrets.env.example").replace("NET_PASSWORD=", () => `NET_PASSWORD=${password}`),
    );

    await npm(desk, server, "install");
    const there = { cwd: server, env: { EARSHOT_HOME: undefined }, command: [process.execPath] };
    const running = desk.start(["start", "--silent"], { ...there, command: ["npm"] });
    await ann.next("JOIN", "dewey");
    ann.say("#t", "!count");
    expect(await ann.hear("dewey")).toBe("That makes 2.");
    await desk.earshot(["earshot.cjs", "notify", "shout"], there);
    expect(await ann.hear("dewey")).toBe("loud");
    expect(await running.stop()).toMatchObject({ code: 0, err: "" });
  },
);

test("tells what is still needed, and leaves other people's files alone", async ({ desk }) => {
  const fetch = `  - { id: fetch, phrases: [fetch], do: [{ http: { url: "http://127.0.0.1/?key={{ secrets.weather }}" } }] }`;
  desk.write("dewey.bot.yaml", botFile("Dewey", fetch));
  const { code, err } = await desk.earshot(EXPORT);
  expect({ code, err }).toEqual({ code: 0, err: expect.stringMatching(/no account yet.*\n.*needs --allow-net/) });
  expect(readFileSync(join(desk.path, "folder/secrets.env.example"), "utf8")).toContain("EARSHOT_SECRET_WEATHER=");
  expect(existsSync(join(desk.path, "folder/data"))).toBe(false);

  desk.write("project/package.json", "{}");
  const refused = await desk.earshot(["export", "dewey.bot.yaml", "--to", "project"]);
  expect(refused).toMatchObject({ code: 1, err: expect.stringContaining("would overwrite package.json") });
  expect(readdirSync(join(desk.path, "project"))).toEqual(["package.json"]);
});

test("refuses a bot with an error", async ({ desk }) => {
  desk.write("dewey.bot.yaml", botFile("Dewey", GREET, BROKEN));
  expect(await desk.earshot(EXPORT)).toMatchObject({ code: 1, err: expect.stringContaining("was not exported") });
  expect(existsSync(join(desk.path, "folder"))).toBe(false);
});

test("the editor exports a draft with no more than the bot has been granted", async ({ desk }) => {
  const reads = (folder: string) =>
    `  - { id: ${folder}, phrases: [${folder}], do: [{ read: { folder: ${folder}, file: today } }] }`;
  const draftOf = (...listeners: string[]) => JSON.stringify(readBot(botFile("Dewey", ...listeners)).bot);
  const grants = { net: true, run: false, read: [join(desk.home, "bots/dewey/menu")] };
  desk.write("home/bots/dewey/draft.bot.json", draftOf(reads("menu"), reads("menus")));
  desk.write(
    "home/bots/dewey/local.json",
    JSON.stringify({ format: 1, connected: [], grants, log: DEFAULT_LOG_SETTINGS }),
  );
  desk.write("home/bots/broken/draft.bot.json", draftOf(BROKEN));
  const { request } = await openEditor(desk.start(["serve", "-p", "0"]));
  const folder = await request("server.suggestFolder", { bot: "dewey", parent: desk.path });
  const write = (change = {}) => request("server.export", { bot: "dewey", folder, memory: true, ...change });

  await expect(write({ folder: "here" })).rejects.toThrow("whole path");
  await expect(write({ bot: "broken" })).rejects.toThrow("no.such");
  expect(await write()).toMatchObject({ folder, notes: expect.arrayContaining([expect.stringMatching(/no memory/)]) });
  const start = readFileSync(join(desk.path, "dewey-server/start.cjs"), "utf8");
  expect(start).toContain('["dewey.bot.yaml", "--allow-net", "--allow-read=menu"]');
});
