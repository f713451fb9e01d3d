import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Bot } from "../../core/bot/schema";
import { openHost } from "../host/host";
import { createApi } from "./api";

async function start() {
  const home = mkdtempSync(join(tmpdir(), "earshot-files-"));
  const host = await openHost({ home, starters: home });
  onTestFinished(() => host.stop().then(() => rmSync(home, { recursive: true })));
  const api = createApi(host);
  async function ask(name: string, input: object) {
    const reply = await api.request(name, input);
    if (!reply.ok) throw new Error(reply.error);
    return reply.value;
  }
  return { home, host, ask };
}

test("an imported bot reaches nothing, whatever is tried with it", async () => {
  let connections = 0;
  const server = createServer((_, reply) => reply.end("dry")).on("connection", () => connections++);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;
  const url = `http://127.0.0.1:${port}/`;
  const from: Bot = {
    format: 1,
    name: "Rain",
    accounts: { home: { protocol: "irc", host: "127.0.0.1", port, tls: false } },
    sources: { news: { feed: url } },
    listeners: [{ id: "rain", phrases: ["rain"], do: [{ http: { url } }] }],
  };
  const { ask, host, home } = await start();
  const bot = await ask("files.import", { from });
  const tryForReal = () => ask("try.cue", { bot, cue: { text: "rain" }, forReal: true });
  for (const name of ["accounts.connect", "accounts.test"])
    await expect(ask(name, { bot, account: "home" })).rejects.toThrow("came from a file");
  await ask("draft.publish", { bot });
  await host.bots.resume();
  await tryForReal();
  expect(connections).toBe(0);
  expect(readdirSync(join(home, "trash"))).toEqual([]);

  await ask("files.reviewed", { bot });
  await ask("local.allow", { bot, permission: { grant: "net" }, allowed: true });
  await tryForReal();
  expect(connections).toBe(1);
});

test("a password does not follow an account that a merge weakens", async () => {
  const { ask, host } = await start();
  const home = { protocol: "irc", host: "127.0.0.1" } as const;
  const { id: bot } = host.bots.create({ format: 1, name: "A", accounts: { home }, listeners: [] });
  await ask("secrets.set", { bot, address: { account: "home", slot: { kind: "password" } }, value: "sesame" });
  const from = { format: 1, name: "B", accounts: { home: { ...home, tls: false } }, listeners: [] };
  const merge = { bot, base: 0, from, choices: { "account:home": "theirs" } };
  await ask("files.merge", merge);
  expect(await ask("secrets.list", { bot })).toMatchObject({ secrets: [{ state: "moved" }] });
  await expect(ask("files.merge", merge)).rejects.toThrow("changed meanwhile");
});

test("an export past the limit is refused, and so is a path without the desktop app", async () => {
  const { ask, host, home } = await start();
  const { id: bot } = host.bots.create({ format: 1, name: "A", description: "語".repeat(7e6), listeners: [] });
  await expect(ask("files.export", { bot, format: "json", accounts: true })).rejects.toThrow("at most 20 MB");
  for (const name of ["files.load", "link.open"])
    await expect(ask(name, { path: join(home, "a.bot.yaml") })).rejects.toThrow("Only the desktop app");
});
