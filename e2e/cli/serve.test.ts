import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { expect } from "vitest";
import { WebSocket } from "ws";
import { ROOT } from "../../app/launcher/project.js";
import { DEFAULT_LOG_SETTINGS } from "../../core/log/settings";
import { NO_GRANTS } from "../../core/outside";
import { openEditor, test } from "./fixture";

const SERVE = ["serve", "--port", "0"];

function statusOfSocket(address: string, protocols: string[], headers: Record<string, string>) {
  const socket = new WebSocket(`${address.replace("http", "ws")}/api`, protocols, { headers });
  return new Promise((resolve) => {
    socket.on("open", () => resolve("open")).on("error", ({ message }) => resolve(Number(message.slice(-3))));
  }).finally(() => socket.terminate());
}

async function statusOfPage(address: string, path: string, headers = {}) {
  const [response] = await once(get(address, { path, headers, agent: false }), "response");
  return response.resume().statusCode;
}

test("opens the socket only to its own page with the token", async ({ desk }) => {
  const { origin, token, request } = await openEditor(desk.start(SERVE));
  expect(origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(await request("bots.list", {})).toEqual([]);

  const wrong = token.replace(/.$/, (last) => (last === "0" ? "1" : "0"));
  expect(await statusOfSocket(origin, ["earshot"], { origin })).toBe(401);
  expect(await statusOfSocket(origin, ["earshot", wrong], { origin })).toBe(401);
  const withToken = (headers: Record<string, string>) => statusOfSocket(origin, ["earshot", token], headers);
  expect(await withToken({})).toBe(403);
  expect(await withToken({ origin: "http://other.example" })).toBe(403);
  expect(await withToken({ origin: "http://127.0.0.1:1" })).toBe(403);
  expect(await withToken({ origin: "http://other.example", host: "other.example" })).toBe(403);
  expect(await withToken({ origin: "http://localhost:9000", host: "localhost:9000" })).toBe("open");

  expect(await statusOfPage(origin, "/")).toBe(200);
  expect(await statusOfPage(origin, "/", { host: "other.example" })).toBe(403);
  expect(await statusOfPage(origin, "/assets/../../node/cli.cjs")).toBe(404);
});

test("takes a large request, and outlasts a bad one", async ({ desk }) => {
  const { origin, socket, request } = await openEditor(desk.start(SERVE));
  expect(await request("bots.list", { padding: "x".repeat(110_000_000) })).toEqual([]);
  await expect(request("constructor", {})).rejects.toThrow("no such request");
  socket.send("not JSON");
  expect((await once(socket, "close"))[0]).toBe(1007);
  expect(await statusOfPage(origin, "/")).toBe(200);
});

test("has a data folder and a port to itself, stops cleanly, and has a new token each time", async ({ desk }) => {
  const first = desk.start(SERVE);
  const { origin, token } = await openEditor(first);
  expect(await desk.earshot(SERVE)).toMatchObject({ code: 1, err: expect.stringContaining("Another Earshot") });
  const taken = await desk.earshot(["serve", "-p", new URL(origin).port], { env: { EARSHOT_HOME: "other" } });
  expect(taken).toMatchObject({ code: 1, err: expect.stringContaining("Another program uses that port") });
  expect(await first.stop("SIGINT")).toMatchObject({ code: 0, err: "" });
  expect((await openEditor(desk.start(SERVE))).token).not.toBe(token);
});

test("takes passwords from the environment, but not for a stranger's bot", async ({ desk }) => {
  const bot = { format: 1, name: "Dewey", accounts: { net: { protocol: "irc", host: "127.0.0.1" } }, listeners: [] };
  const local = { format: 1, connected: [], grants: NO_GRANTS, log: DEFAULT_LOG_SETTINGS, unreviewed: true };
  for (const id of ["mine", "imported"]) desk.write(`home/bots/${id}/draft.bot.json`, JSON.stringify(bot));
  desk.write("home/bots/imported/local.json", JSON.stringify(local));
  const { request } = await openEditor(desk.start(SERVE, { env: { EARSHOT_NET_PASSWORD: "hunter2" } }));
  expect(await request("secrets.list", { bot: "mine" })).toEqual({
    keeping: "memory",
    secrets: [{ address: { account: "net", slot: { kind: "password" } }, state: "set" }],
  });
  expect(await request("secrets.list", { bot: "imported" })).toMatchObject({ secrets: [] });
});

test.for([
  [{ DISPLAY: "" }, "There is no display"],
  [{ DISPLAY: ":99" }, "Electron could not be downloaded"],
] as const)("npm start with %o serves the editor instead", async ([display, why], { desk, skip }) => {
  skip(process.platform !== "linux");
  // The real launcher, in a project that is installed and built already, and whose download fails.
  cpSync(join(ROOT, "app/launcher"), join(desk.path, "app/launcher"), { recursive: true });
  symlinkSync(join(ROOT, "out"), join(desk.path, "out"));
  desk.write("package.json", readFileSync(join(ROOT, "package.json")));
  desk.write("app/launcher/build.js", "");
  desk.write("node_modules/electron/install.js", "process.exit(1)");

  const env = { ...display, WAYLAND_DISPLAY: "" };
  const started = desk.start(["start", "--silent", "--", "-p", "0"], { env, command: ["npm"] });
  const { origin, request } = await openEditor(started);
  expect(started.lines.all).toContain(`${why}, so Earshot serves its editor to your browser instead.`);
  expect(await request("bots.list", {})).toEqual([]);
  await started.stop();
  await expect(fetch(origin)).rejects.toThrow();
});
