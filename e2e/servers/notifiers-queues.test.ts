import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import type { Queue } from "../../core/notifiers/schema";
import { createMemoryStore } from "../../core/store";
import { has } from "../support/installed";
import { rigNotifiers } from "../support/notifier-rig";
import { type RedisServer, startRedis } from "../support/redis";
import { startStarling } from "../support/starling";
import { until } from "../support/until";

describe.skipIf(!has("redis"))("a Redis list", () => {
  let redis: RedisServer;
  beforeAll(async () => {
    redis = await startRedis({ password: "pw" });
  });
  afterAll(() => redis.stop());

  const botOf = (queue: Queue) => ({ queues: { jobs: { port: redis.port, secret: "redis", ...queue } } });
  const read = (queue: Queue, password = "pw") => rigNotifiers(botOf(queue), { redis: password });
  const list = (name: string) => redis.command("LRANGE", name, "0", "-1");
  const emptied = (name: string) => until(() => list(name).length === 0);

  test("is handled in order, equal items included", async () => {
    redis.command("RPUSH", "order", "tick", "tick", '{"notifier":"error","data":{"disk":"é"}}');
    const bot = read({ name: "order" });
    await emptied("order");
    expect(bot.calls.all).toEqual([
      ["tick", null],
      ["tick", null],
      ["error", { disk: "é" }],
    ]);
    await bot.status(({ state, handled }) => state === "listening" && handled === 3);
  });

  test("keeps an item until it has been handled, whatever is added meanwhile", async () => {
    const bot = read({ name: "slow" });
    const release = bot.hold();
    redis.command("RPUSH", "slow", "first");
    await bot.calls.next();
    redis.command("LPUSH", "slow", "second");
    expect(list("slow")).toEqual(["second", "first"]);
    const stopped = bot.stop();
    release();
    await stopped;
    expect(list("slow")).toEqual(["second"]);
  });

  test("does not fire an item twice when the server restarts or the bot is edited in the middle of it", async () => {
    const bot = read({ name: "twice" });
    let release = bot.hold();
    redis.command("RPUSH", "twice", "a");
    await bot.calls.next();
    await redis.halt();
    release();
    await bot.status(({ state, error }) => state === "waiting" && error?.includes("refused"));
    await redis.restart();
    await emptied("twice");
    release = bot.hold();
    redis.command("RPUSH", "twice", "b", "c");
    await bot.calls.next();
    bot.update(botOf({ name: "twice", database: 0 }));
    release();
    await emptied("twice");
    expect(bot.calls.all.map(([name]) => name)).toEqual(["a", "b", "c"]);
  });

  test("sets bad items aside, says why, and carries on", async () => {
    redis.command("RPUSH", "mixed", "{broken", "unknown 1", "fine");
    const bot = read({ name: "mixed" });
    await emptied("mixed");
    expect([bot.calls.all, list("mixed:failed")]).toEqual([[["fine", null]], ["{broken", "unknown 1"]]);
    const { lastRefusal } = await bot.status(({ refused }) => refused === 2);
    expect(lastRefusal?.reason).toMatch(/mixed:failed.*No listener has a notifier called "unknown"/);
  });

  test("is read in the database that is named, once the password is right", async () => {
    redis.command("-n", "3", "RPUSH", "third", "disk full");
    const bot = read({ name: "third", database: 3, notifier: "error" }, "wrong");
    await bot.status(({ error }) => error?.includes("refused the password"));
    bot.secrets.set("redis", "pw");
    expect(await bot.calls.next()).toEqual(["error", "disk full"]);
  });

  test("says what is wrong with its settings", async () => {
    redis.command("SET", "text", "a");
    const cases: Array<[Queue, string]> = [
      [{ name: "text" }, "not a list"],
      [{ name: "q", secret: undefined }, "asks for a password"],
      [{ name: "q", secret: "other" }, "“other” is not set"],
      [{ name: "q", database: 99 }, "out of range"],
      [{ name: "q", port: redis.tlsPort, tls: true }, "is not trusted"],
      [{ name: "" }, "Fill in the name"],
    ];
    for (const [queue, reason] of cases)
      expect((await read(queue).status(({ error }) => error)).error).toContain(reason);
  });
});

describe("a Starling queue", () => {
  async function start(queue: Queue = {}) {
    const starling = await startStarling();
    onTestFinished(starling.stop);
    const bot = rigNotifiers({ queues: { jobs: { kind: "starling", port: starling.port, name: "jobs", ...queue } } });
    const add = (...items: string[]) => starling.queue("jobs").push(...items.map((item) => Buffer.from(item)));
    return { starling, bot, add };
  }

  test("gives text, JSON and Ruby's symbols, however the bytes arrive", async () => {
    const { starling, bot, add } = await start();
    starling.write = async (socket, answer) => {
      for (const byte of answer) await new Promise((sent) => socket.write(Buffer.of(byte), () => setImmediate(sent)));
    };
    add("\x04\b:\nerror", "say é\r\nEND\r\n.", '["count", 2]');
    await bot.status(({ handled }) => handled === 3);
    expect(bot.calls.all).toEqual([
      ["error", null],
      ["say", "é\r\nEND\r\n."],
      ["count", 2],
    ]);
  });

  test("sets bad items aside byte for byte", async () => {
    const { starling, bot, add } = await start();
    const bad = ["\x04\b[\x00", "", `big ${"a".repeat(1_000_000)}`];
    add(...bad, "fine");
    expect(await bot.calls.next()).toEqual(["fine", null]);
    expect(starling.queue("jobs:failed").map(String)).toEqual(bad);
  });

  test("keeps an item that came just before the connection broke, and connects again", async () => {
    const { starling, bot, add } = await start();
    const { write } = starling;
    starling.write = (socket, answer) => {
      starling.write = write;
      socket.end(answer.subarray(0, -5));
    };
    add("unknown", "second");
    expect(await bot.calls.next()).toEqual(["second", null]);
    expect(starling.queue("jobs:failed").map(String)).toEqual(["unknown"]);
  });

  test("handles an item that was already on its way when the bot was stopped", async () => {
    const { starling, bot, add } = await start();
    const stopped = new Promise((resolve) => {
      starling.write = (socket, answer) => {
        resolve(bot.stop());
        socket.write(answer);
      };
    });
    add("first", "second");
    await stopped;
    expect([bot.calls.all, starling.queue("jobs").map(String)]).toEqual([[["first", null]], ["second"]]);
  });

  test("handles after a kill the item that it had taken, and then never again", async () => {
    const starling = await startStarling();
    onTestFinished(starling.stop);
    const store = createMemoryStore();
    const run = () =>
      rigNotifiers({ queues: { jobs: { kind: "starling", port: starling.port, name: "jobs" } } }, {}, store);
    starling.queue("jobs").push(Buffer.from("\x04\b:\nfirst"), Buffer.from("second"));
    // Stuck in its actions for good, it leaves the store as a killed bot would.
    const killed = run();
    killed.hold();
    await killed.calls.next();

    const next = run();
    await next.status(({ handled }) => handled === 2);
    await next.stop();
    expect(next.calls.all.map(([name]) => name)).toEqual(["first", "second"]);
    starling.queue("jobs").push(Buffer.from("third"));
    expect(await run().calls.next()).toEqual(["third", null]);
  });

  test("says so when the server is something else", async () => {
    const { starling, bot } = await start();
    starling.write = (socket) => socket.write("HTTP/1.1 400 Bad Request\r\n");
    expect((await bot.status(({ error }) => error)).error).toContain("did not answer as Starling does");
  });

  test("needs the grant unless its server is plainly this machine", async () => {
    // 127.1 leads to the test's own server, but is not a spelling that counts as loopback.
    const { bot } = await start({ host: "127.1" });
    expect((await bot.status(({ error }) => error)).error).toContain("--allow-net");
  });
});
