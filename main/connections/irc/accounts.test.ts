import { EventEmitter } from "node:events";
import { expect, test } from "vitest";
import { createManualClock } from "../../../core/clock";
import { listen } from "./hearing";
import { createMembers } from "./members";
import { createWire } from "./wire";

/** A server that has services but none of IRCv3, which neither test server can be made into. */
function oldServer() {
  const clock = createManualClock(0);
  const written = [];
  const heard = [];
  const socket = Object.assign(new EventEmitter(), { writable: true, write: (line) => written.push(line.trim()) });
  const warn = (text) => expect.unreachable(text);
  const host = { id: "test", clock, account: () => ({}), raw() {}, warn, enqueue: (_, packet) => packet.send() };
  const wire = createWire(socket, host, { nick: "bot", user: "bot", realName: "bot", login: { kind: "none" } });
  listen(wire, createMembers(wire), (it) => it.kind === "message" && heard.push(`${it.what}/${it.who.account}`));
  wire.begin();
  const says = (...lines) => socket.emit("data", Buffer.from(`${lines.join("\r\n")}\r\n`));
  says(":s.example 001 bot :Welcome");
  return { says, heard, written, clock };
}

const ANN_SAYS = ":ann!a@home PRIVMSG bot :";
const whois = (mask, account?) => [
  `:s.example 311 bot ann ${mask} * :Ann`,
  ...(account ? [`:s.example 330 bot ann ${account} :is logged in as`] : []),
  ":s.example 318 bot ann :End of WHOIS",
];

test("messages wait for WHOIS, in order, and its answer is never used again", () => {
  const { says, heard, written } = oldServer();
  says(`${ANN_SAYS}one`, `${ANN_SAYS}two`);
  expect([heard, written.at(-1)]).toEqual([[], "WHOIS ann"]);
  says(...whois("a home", "annie"), `${ANN_SAYS}three`, ...whois("a home"));
  expect(heard).toEqual(["one/annie", "two/annie", "three/undefined"]);
});

test("a server without a dot in its name is not taken for a person", () => {
  const { says, heard } = oldServer();
  says(`${ANN_SAYS}one`, ...whois("a home", "annie").map((line) => line.replace("s.example", "localhost")));
  expect(heard).toEqual(["one/annie"]);
});

test("an answer about the nick's next holder gives no account", () => {
  const { says, heard } = oldServer();
  says(":ann!eve@elsewhere PRIVMSG bot :one", ...whois("a home", "annie"));
  says(`${ANN_SAYS}two`, ":ann!a@home NICK eve", ...whois("a home", "annie"));
  expect(heard).toEqual(["one/undefined", "two/undefined"]);
});

test("without an answer, the message is heard after five seconds, and a tag that was not agreed on is not believed", () => {
  const { says, heard, clock } = oldServer();
  says(`@account=annie ${ANN_SAYS}one`);
  clock.moveTo(5000);
  expect(heard).toEqual(["one/undefined"]);
});
