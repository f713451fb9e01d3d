import { EventEmitter } from "node:events";
import { expect, test } from "vitest";
import { createManualClock } from "../../../core/clock";
import { createMemoryStore } from "../../../core/store";
import { createJoins } from "./joins";
import { createMembers } from "./members";
import { createWire } from "./wire";
import { createWishes } from "./wishes";

/** A server with rules that neither test server can be given. */
function serverWith(...lines: string[]) {
  const written = [];
  const socket = Object.assign(new EventEmitter(), { writable: true, write: (line) => written.push(line.trim()) });
  const host = {
    id: "test",
    clock: createManualClock(0),
    store: createMemoryStore(),
    account: () => ({ protocol: "irc", channels: ["a", "b", "c"] }),
    secret() {},
    raw() {},
    changed() {},
    warn: (text) => expect.unreachable(text),
    enqueue: (_, packet) => packet.send(),
  };
  const wire = createWire(socket, host, { nick: "bot", user: "bot", realName: "bot", login: { kind: "none" } });
  wire.begin();
  for (const tokens of lines) socket.emit("data", Buffer.from(`:s.example 005 bot ${tokens} :are supported\r\n`));
  return { wire, host, written };
}

test("a token may come without its value", () => {
  const { network } = serverWith("PREFIX STATUSMSG CLIENTTAGDENY NICKLEN=12").wire;
  expect([network.options.PREFIX, network.supports("NICKLEN")]).toEqual([[], "12"]);
});

test("a token can be taken back", () => {
  const { network } = serverWith("MONITOR=100 WHOX", "-MONITOR").wire;
  expect([network.supports("MONITOR"), network.supports("WHOX")]).toEqual([undefined, true]);
});

test.each([
  ["WHOX", "É{a|}~"],
  ["CASEMAPPING=ascii", "É[a\\]^"],
  ["CASEMAPPING=rfc1459", "É{a|}~"],
  ["CASEMAPPING=rfc1459-strict", "É{a|}^"],
  ["CASEMAPPING=strict-rfc1459", "É{a|}^"],
  ["CASEMAPPING=rfc8265", "é[a\\]^"],
])("names are folded as %s says", (token, folded) => {
  expect(serverWith(token).wire.fold("É[A\\]^")).toBe(folded);
});

test.each([
  ["TARGMAX=PRIVMSG:1,JOIN:2", ["JOIN #a,#b", "JOIN #c"]],
  ["TARGMAX=JOIN:,PRIVMSG:1", ["JOIN #a,#b,#c"]],
])("a JOIN names no more channels than %s allows", (token, lines) => {
  const { wire, host, written } = serverWith(token);
  createJoins(wire, createWishes(host, wire.fold), createMembers(wire)).refresh();
  expect(written.filter((line) => line.startsWith("JOIN"))).toEqual(lines);
});
