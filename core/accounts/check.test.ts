import { expect, test } from "vitest";
import { checkAccount } from "./check";
import { readFingerprint } from "./fingerprint";
import { usesServicesAccounts } from "./uses-services-accounts";

const irc = (more) => ({ protocol: "irc", host: "irc.example.org", ...more });
const xmpp = (more) => ({ protocol: "xmpp", jid: "bot@example.org", ...more });
const HEX = "0a1b2c3d".repeat(8);
const FINGERPRINT = Array(8).fill("0A:1B:2C:3D").join(":");

test.each([
  irc({ nick: "[dewey]", channels: ["general", "##chat", "&local", ""], allow: ["account:ann", "*!*@example.org"] }),
  irc({ host: "::1", tls: false }),
  irc({ host: "[2001:db8::1]", fingerprint: HEX }),
  irc({ host: "bücher.example", allow: ["bridge:relay"], bridges: ["relay"] }),
  xmpp({ service: "xmpps://chat.example.org:5223", rooms: ["lunch@conference.example.org"], nick: "a@b/c d" }),
  xmpp({ jid: "bot@example.org/office", service: "localhost:5222", allow: ["*@example.org"] }),
])("nothing is wrong with %j", (account) => expect(checkAccount(account)).toEqual([]));

test.each([
  [irc({ host: " " }), "error", "host", "Name the IRC server", undefined],
  [irc({ host: "irc.example.org:6697" }), "error", "host", "The port, 6697", "irc.example.org"],
  [irc({ host: "ircs://irc.example.org/#general" }), "error", "host", "only the server's name", "irc.example.org"],
  [irc({ host: "my server" }), "error", "host", "not the name", undefined],
  [irc({ port: 70_000 }), "error", "port", "65535", undefined],
  [irc({ port: 6667 }), "warning", "port", "without TLS", 6697],
  [irc({ nick: "9 lives" }), "error", "nick", "starts with a letter", undefined],
  [irc({ user: "a b" }), "error", "user", "one word", undefined],
  [irc({ channels: ["#a", "#b sesame"] }), "error", "channels.1", "passwords", "#b"],
  [irc({ channels: ["#a,#b"] }), "error", "channels.0", "comma", undefined],
  [irc({ channels: ["#a", "A"] }), "warning", "channels.1", "twice", undefined],
  [irc({ auth: "external" }), "error", "certificate", "PEM", undefined],
  [irc({ fingerprint: HEX.slice(0, 40) }), "error", "fingerprint", "SHA-256", undefined],
  [irc({ allow: ["ann"] }), "warning", "allow.0", "Anyone can take", "account:ann"],
  [irc({ allow: ["account:a"], bridges: ["relay"] }), "warning", "bridges", "no answer", ["account:a", "bridge:*"]],
  [xmpp({ jid: "example.org" }), "error", "jid", "bot@example.org", undefined],
  [xmpp({ jid: "xmpp:bot@example.org" }), "error", "jid", "not an XMPP address", "bot@example.org"],
  [xmpp({ service: "wss://example.org/ws" }), "error", "service", "WebSocket", undefined],
  [xmpp({ rooms: ["lunch"] }), "error", "rooms.0", "looks like", undefined],
  [xmpp({ rooms: ["a@example.org sesame"] }), "error", "rooms.0", "password", "a@example.org"],
  [xmpp({ allow: ["account:ann"] }), "warning", "allow.0", "Only IRC", undefined],
])("%j has one %s, at %s", (account, severity, path, words, fix) => {
  const problems = checkAccount(account);
  expect(problems).toMatchObject([{ severity, message: expect.stringContaining(words) }]);
  expect([problems[0].path.join("."), problems[0].fixes?.[0].value]).toEqual([path, fix]);
  expect(problems[0].message).not.toContain("sesame");
});

test.each([
  HEX,
  FINGERPRINT,
  FINGERPRINT.replaceAll(":", " "),
  `SHA-256: ${HEX}`,
  `sha256 Fingerprint=${FINGERPRINT}\n`,
])("%j is a fingerprint", (text) => expect(readFingerprint(text)).toBe(FINGERPRINT));

test("a bot uses services accounts through a context or a template", () => {
  const saying = (reply) => [{ id: "a", do: [{ reply }] }];
  expect(usesServicesAccounts({ listeners: [], contexts: { staff: { senders: [{ account: "ann" }] } } })).toBe(true);
  expect(usesServicesAccounts({ listeners: saying('{{ sender["account"] }}') })).toBe(true);
  expect(
    usesServicesAccounts({ listeners: saying("your account"), contexts: { ops: { senders: [{ rank: "op" }] } } }),
  ).toBe(false);
});
