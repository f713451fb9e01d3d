import { expect, test } from "vitest";
import { Undeliverable } from "./link";
import { CUT, connectToFakeLink } from "./testing";

const MINUTE = 60_000;
const numbered = (prefix, count) => Array.from({ length: count }, (_, n) => `${prefix}${n}`);

async function online(settings = {}) {
  const bot = connectToFakeLink(settings);
  await bot.pass();
  return bot;
}

test("four lines go in the same tick, then one a second, and a rest earns no more than four", async () => {
  const { say, sent, pass, deliveries } = await online();
  say("#a", numbered("", 7).join("\n"));
  expect(sent).toHaveLength(4);
  await pass(999);
  expect(sent).toHaveLength(4);
  await pass(1001);
  expect([sent.length, deliveries]).toEqual([6, []]);
  await pass(MINUTE);
  expect(deliveries).toEqual([{ kind: "sent" }]);
  say("#a", numbered("", 7).join("\n"));
  expect(sent).toHaveLength(11);
});

test("XMPP is faster, and an account can set its own pace", async () => {
  for (const [settings, count] of [
    [{ protocol: "xmpp", jid: "a@example.org" }, 30],
    [{ burst: 2, linesPerSecond: 3 }, 5],
  ]) {
    const { say, sent, pass } = await online(settings);
    say("#a", numbered("", 50).join("\n"));
    await pass(1010);
    expect(sent).toHaveLength(count);
  }
});

test("channels take turns, and one that is being joined holds up no other", async () => {
  const { say, sent, pass, behaviour, host } = await online({ burst: 1 });
  behaviour.joining.add("#new");
  say("#new", "n0");
  say("#a", numbered("a", 5).join("\n"));
  say("#b", "b0\nb1");
  say("#A", "a5");
  await pass(MINUTE);
  expect(sent.join(" ")).toBe("a0 a1 b0 a2 b1 a3 a4 a5");
  behaviour.joining.clear();
  host().changed("state");
  expect(sent.at(-1)).toBe("n0");
});

test("a reply is held through five minutes of downtime, and no longer", async () => {
  const { say, sent, pass, behaviour, host, deliveries } = await online();
  behaviour.failure = CUT;
  host().lost(CUT);
  say("#a", "old");
  await pass(2 * MINUTE);
  say("#a", "new");
  await pass(3 * MINUTE - 1);
  expect(deliveries).toEqual([]);
  await pass(1);
  expect(deliveries).toEqual([{ kind: "dropped", reason: expect.stringContaining("five minutes") }]);
  behaviour.failure = undefined;
  await pass(MINUTE);
  expect(sent).toEqual(["new"]);
});

test("time spent waiting for its turn does not count against a reply", async () => {
  const { say, sent, pass, host } = await online();
  say("#a", numbered("", 400).join("\n"));
  await pass(6 * MINUTE);
  host().lost(CUT);
  await pass(MINUTE);
  expect(sent).toEqual(numbered("", 400));
});

test("the 1,001st waiting reply is refused, and stopping accounts for all the others", async () => {
  const { say, deliveries, connection, clock } = connectToFakeLink();
  for (const text of numbered("", 1001)) say("#a", text);
  expect(deliveries).toEqual([{ kind: "dropped", reason: expect.stringContaining("1,000") }]);
  await connection.stop();
  expect(deliveries).toHaveLength(1001);
  say("#a", "too late");
  expect(deliveries).toHaveLength(1002);
  expect(clock.next()).toBeUndefined();
});

test("packets do not wait for each other, and those that fail go again in order", async () => {
  const { say, sent, pass, behaviour, deliveries, host } = await online();
  const failures = [];
  behaviour.acknowledge = (line) =>
    new Promise((resolve, reject) => (line === "a" ? resolve() : failures.push(reject)));
  say("#a", "a\nb\nc");
  say("#a", "d\ne");
  expect(sent.join("")).toBe("abcd");
  behaviour.acknowledge = async () => {};
  for (const fail of failures.reverse()) fail(new Error("lost"));
  host().lost(CUT);
  await pass(MINUTE);
  expect(sent.join("")).toBe("abcdbcde");
  expect(deliveries).toEqual([{ kind: "sent" }, { kind: "sent" }]);
});

test.each([
  [new Error("It broke."), 3],
  [new Undeliverable("It broke."), 1],
])("a packet that keeps failing is dropped with its reason (%#)", async (error, tries) => {
  const { say, sent, pass, behaviour, deliveries } = await online();
  behaviour.acknowledge = async (line) => {
    if (line === "bad") throw error;
  };
  say("#a", "good\nbad");
  say("#a", "");
  await pass(MINUTE);
  expect(sent.filter((line) => line === "bad")).toHaveLength(tries);
  expect(deliveries.map(({ reason }) => reason)).toEqual([
    expect.stringContaining("nothing to say"),
    expect.stringContaining("It broke. 1 of its 2 lines had been sent."),
  ]);
});
