import { createHmac } from "node:crypto";
import { request } from "node:http";
import { expect, test } from "vitest";
import { rigNotifiers } from "../support/notifier-rig";
import { freePort, isListening, LOOPBACK } from "../support/ports";
import { startWebServer } from "../support/web-server";

const token = { authorization: "Bearer s3cret" };
const signed = (body: string, key = "s3cret") => ({
  "x-hub-signature-256": `sha256=${createHmac("sha256", key).update(body).digest("hex")}`,
});

async function start() {
  const webhook = { enabled: true, port: await freePort() };
  const bot = rigNotifiers({ webhook }, { webhook: "s3cret" });
  const { address } = await bot.status(({ state }) => state === "listening");
  const post = async (path: string, body = "", headers: Record<string, string> = token) =>
    (await fetch(address + path, { method: "POST", body, headers })).status;
  return { bot, webhook, address, post };
}

test("takes a token in a header or the address, or GitHub's signature", async () => {
  const { bot, post, address } = await start();
  expect(address).toContain(LOOPBACK);
  expect(await post("/a", "é")).toBe(200);
  expect(await post("/b?token=s3cret", "", {})).toBe(200);
  expect(await post("/c", "", { "x-gitlab-token": "s3cret" })).toBe(200);
  expect(await post("/build%20done", '{"ok": true}', signed('{"ok": true}'))).toBe(200);
  expect(bot.calls.all).toEqual([
    ["a", "é"],
    ["b", null],
    ["c", null],
    ["build done", { ok: true }],
  ]);
});

test("fires nothing for those who do not know the secret, nor tells them which notifiers exist", async () => {
  const { bot, post, address } = await start();
  for (const headers of [{}, { authorization: "Bearer s3cre" }, signed("other"), signed("body", "guess")])
    expect([await post("/a", "body", headers), await post("/unknown", "body", headers)]).toEqual([401, 401]);
  expect((await fetch(`${address}/a?token=s3cret`)).status).toBe(405);
  bot.secrets.set("webhook", "");
  expect(await post("/a?token=", "", {})).toBe(503);
  expect(bot.calls.all).toEqual([]);
  await bot.status(({ refused }) => refused === 10);
});

test("reads forms, and text that only claims to be one", async () => {
  const { bot, post } = await start();
  const form = { ...token, "content-type": "application/x-www-form-urlencoded" };
  for (const body of ["a=1&b=x+y", "payload=%7B%22n%22%3A1%7D", "load = 100%", '{"a":"b=c"}'])
    await post("/a", body, form);
  expect(bot.calls.all.map(([, data]) => data)).toEqual([{ a: "1", b: "x y" }, { n: 1 }, "load = 100%", { a: "b=c" }]);
});

test("refuses an unknown name, broken JSON and a body past the limit, and carries on", async () => {
  const { bot, post, address } = await start();
  expect(await post("/unknown")).toBe(404);
  expect(await post("/a", "{", { ...token, "content-type": "application/json" })).toBe(400);
  expect(await post("/a", "a".repeat(1_000_001))).toBe(413);
  const endless = request(`${address}/a`, { method: "POST", headers: token });
  endless.write("a".repeat(1_000_001));
  expect(await new Promise((resolve) => endless.on("response", resolve))).toMatchObject({ statusCode: 413 });
  endless.destroy();
  expect((await bot.status(() => true)).lastRefusal?.reason).toContain("limit of 1 MB");
  expect(await post("/a", "a".repeat(1_000_000))).toBe(200);
  expect(bot.calls.all).toHaveLength(1);
});

test("tells a caller that slow actions are under way", async () => {
  const { bot, post } = await start();
  const release = bot.hold();
  expect(await post("/slow")).toBe(202);
  release();
  await bot.status(({ handled }) => handled === 1);
});

test("answers the call under way before it is switched off", async () => {
  const { bot, post, webhook } = await start();
  const release = bot.hold();
  const answer = post("/slow");
  await bot.calls.next();
  bot.update({ webhook: { port: webhook.port } });
  release();
  expect(await answer).toBe(200);
  await bot.status(({ state }) => state === "off");
  expect(await isListening(webhook.port)).toBe(false);
});

test("waits for its secret and for its port", async () => {
  const other = await startWebServer((response) => response.end());
  const webhook = { enabled: true, port: other.port, secret: "hook" };
  const bot = rigNotifiers({ webhook });
  await bot.status(({ error }) => error?.includes("“hook” is not set"));
  bot.secrets.set("hook", "s3cret");
  bot.update({ webhook });
  await bot.status(({ error }) => error?.includes(`using port ${other.port}`));
  await other.stop();
  expect((await bot.status(({ state }) => state === "listening")).error).toBeUndefined();
});

test("needs the grant to listen on what is not plainly loopback", async () => {
  const webhook = { enabled: true, host: "127.1", port: await freePort() };
  const bot = rigNotifiers({ webhook }, { webhook: "s3cret" });
  expect((await bot.status(({ error }) => error)).error).toContain("--allow-net");
  expect(await isListening(webhook.port)).toBe(false);
});
