import { createServer } from "node:https";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { createCertificates } from "../support/certificates";
import { has } from "../support/installed";
import { freePort, listen } from "../support/ports";
import { startRedis } from "../support/redis";
import { botFile, ircAccount } from "./earshot";
import { test } from "./fixture";

test("a web request trusts the authority in NODE_EXTRA_CA_CERTS, and fails without it", async ({ desk }) => {
  const { ca, localhost } = createCertificates(desk.path);
  const server = createServer({ cert: localhost.cert, key: localhost.key }, (_, response) => response.end("Sunny"));
  const port = await freePort();
  await listen(server, port);
  onTestFinished(() => void server.close());
  const listener = `  - { id: a, phrases: weather, do: [http: "https://localhost:${port}/", reply: "{{ reply }}"] }`;
  desk.write("bot.yaml", botFile("Dewey", listener));
  const hear = (env = {}) => desk.earshot(["hear", "bot.yaml", "--allow-net"], { input: "weather", env });

  expect((await hear({ NODE_EXTRA_CA_CERTS: ca.certPath })).out).toBe("Sunny\n");
  expect(await hear()).toMatchObject({ out: "", err: expect.stringContaining("is not trusted") });
});

test.skipIf(!has("ngircd", "redis-server"))("so does a Redis queue", async ({ desk, irc, ann }) => {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  const [, folder] = redis.command("CONFIG", "GET", "dir");
  const queue = `queues: { jobs: { host: localhost, port: ${redis.tlsPort}, name: jobs, tls: true } }`;
  const listener = '  - { id: a, notifier: alert, do: [say: { to: "#t", text: "{{ data }}" }] }';
  desk.write("bot.yaml", botFile("Dewey", ircAccount(irc.port), queue, listener));
  desk.start(["run", "bot.yaml"], { env: { NODE_EXTRA_CA_CERTS: join(folder, "ca.crt") } });

  redis.command("RPUSH", "jobs", "alert The disk is full");
  expect(await ann.hear("dewey", "#t")).toBe("The disk is full");
});
