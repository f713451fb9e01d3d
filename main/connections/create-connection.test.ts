import { expect, test } from "vitest";
import { CUT, connectToFakeLink } from "./testing";

const names = (heard) => heard.map((event) => event.name);

test("waits double up to a minute, with jitter, for ever; a steady spell starts them afresh", async () => {
  const { connection, behaviour, pass, clock, host } = connectToFakeLink();
  await pass();
  behaviour.failure = CUT;
  host().lost(CUT);
  const waits = [];
  for (let n = 0; n < 1100; n++) {
    waits.push(connection.state.nextTry - clock.now());
    await pass(waits[n]);
    const longest = Math.min(60_000, 1000 * 2 ** n);
    expect(waits[n]).toBeGreaterThanOrEqual(longest / 2);
    expect(waits[n]).toBeLessThanOrEqual(longest);
  }
  expect(new Set(waits).size).toBeGreaterThan(100);

  behaviour.failure = undefined;
  await pass(connection.state.nextTry - clock.now());
  host().lost(CUT);
  expect(connection.state.nextTry - clock.now()).toBeGreaterThanOrEqual(30_000);
  await pass(120_000);
  host().lost(CUT);
  expect(connection.state.nextTry - clock.now()).toBeLessThanOrEqual(1000);
});

test("a final failure stops the tries until the owner starts it again", async () => {
  const { connection, pass, host, heard, clock } = connectToFakeLink();
  await pass();
  host().lost({ ...CUT, final: true });
  connection.wake();
  await pass(3_600_000);
  expect([connection.state.kind, clock.next()]).toEqual(["stopped", undefined]);
  connection.start();
  await pass();
  expect(names(heard)).toEqual(["connect", "disconnect", "connect"]);
});

test("waking checks an open link and cuts a wait short", async () => {
  const { connection, pass, host, calls } = connectToFakeLink();
  await pass();
  connection.wake();
  host().lost(CUT);
  connection.wake();
  await pass();
  expect(calls).toEqual(["open", "probe", "open"]);
});

test("only a change of server or login reconnects, and replies never follow to another server", async () => {
  const { connection, pass, calls, account, say, sent, deliveries } = connectToFakeLink();
  await pass();
  connection.update({ account: { ...account, channels: ["#new"], allow: ["ann"] }, nick: "dewey2" });
  connection.update({ account: { ...account, port: 7000 }, nick: "dewey" });
  say("#a", "kept");
  await pass();
  expect(calls).toEqual(["open", "refresh", "close", "open"]);
  connection.update({ account: { ...account, port: 7001 }, nick: "dewey" });
  say("#a", "not for them");
  connection.update({ account: { ...account, host: "irc.example.net" }, nick: "dewey" });
  await pass();
  expect(calls.slice(4)).toEqual(["close", "close", "open"]);
  expect([sent, deliveries.at(-1).kind]).toEqual([["kept"], "dropped"]);
});

test("bad settings are named without a try, but one bad channel does not keep the bot offline", async () => {
  const bad = connectToFakeLink({ host: "irc.example.org:6697" });
  const good = connectToFakeLink({ channels: ["#a key"] });
  await bad.pass();
  expect(bad.connection.state).toMatchObject({ kind: "stopped", failure: { step: "settings" } });
  expect(bad.calls).not.toContain("open");
  expect(good.connection.state.kind).toBe("online");
});

test("stopped at once, it never comes online; started again at once, it does", async () => {
  const { connection, pass, heard } = connectToFakeLink();
  await connection.stop();
  await pass();
  expect([connection.state.kind, heard]).toEqual(["offline", []]);
  connection.start();
  void connection.stop();
  connection.start();
  await pass();
  expect(names(heard)).toEqual(["connect"]);
});

test("a listener that throws does not reach the link, and only the latest traffic is kept", async () => {
  const { connection, behaviour, hear, warnings, host } = connectToFakeLink();
  behaviour.answer = () => {
    throw new Error("oops");
  };
  hear("ann", "hi");
  expect(warnings).toEqual([expect.stringContaining("oops")]);
  for (let n = 0; n < 1234; n++) host().raw("in", `${n}`);
  expect(connection.raw().map(({ text }) => Number(text))).toEqual(Array.from({ length: 500 }, (_, n) => 734 + n));
});
