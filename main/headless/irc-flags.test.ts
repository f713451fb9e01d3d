import { expect, test } from "vitest";
import type { Bot } from "../../core/bot/schema";
import { withIrcFlags } from "./irc-flags";

const accounts: Bot["accounts"] = {
  office: { protocol: "xmpp", jid: "dewey@example.org" },
  one: { protocol: "irc", host: "one.example.org", port: 7000, channels: ["#a"] },
  two: { protocol: "irc", host: "two.example.org" },
};
const bot: Bot = { format: 1, name: "Dewey", accounts, listeners: [] };

test("changes the first IRC account, or the one that is named, and nothing else", () => {
  expect(withIrcFlags(bot, {})).toBe(bot);
  expect(withIrcFlags(bot, { channels: ["b", "&c"] }).accounts).toEqual({
    ...accounts,
    one: { ...accounts.one, channels: ["#b", "&c"] },
  });
  expect(withIrcFlags(bot, { account: "two", nick: "dew" }).accounts).toEqual({
    ...accounts,
    two: { ...accounts.two, nick: "dew" },
  });
});

test("drops the file's port when TLS is switched, and only then", () => {
  expect(withIrcFlags(bot, { tls: false }).accounts?.one).not.toHaveProperty("port");
  expect(withIrcFlags(bot, { tls: false, port: 7001 }).accounts?.one).toHaveProperty("port", 7001);
  expect(withIrcFlags(bot, { tls: true }).accounts?.one).toHaveProperty("port", 7000);
});

test("refuses an account that is not on IRC or not there", () => {
  expect(() => withIrcFlags(bot, { account: "office", nick: "dew" })).toThrow("not on IRC");
  expect(() => withIrcFlags(bot, { account: "constructor", nick: "dew" })).toThrow("no IRC account called");
});
