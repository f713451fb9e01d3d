import { expect, test } from "vitest";
import { readBot } from "./read";
import type { Bot } from "./schema";
import { selectBot } from "./select";

const BOT = readBot(`format: 1
name: x
accounts: { net: { protocol: irc }, other: { protocol: irc } }
webhook: { enabled: true }
queues: { jobs: { name: jobs, notifier: ring }, rest: { name: rest, notifier: other } }
synonyms: { order: [fetch], pub: [bar] }
contexts: { here: { channels: ["net/#a"] }, busy: { per: user }, unused: { per: bot } }
entities: { round: ["{{beer}} and {{round}}"], beer: [stout], size: [pint], wine: [red] }
listeners:
  - { id: bell, notifier: ring, do: { switch: { listener: order } } }
  - { id: greet, phrases: hi }
  - id: order
    phrases: order {{round}}
    in: here
    do: { if: { test: a, then: [{ enter: busy }, { notify: ring }], else: { ask: { question: b, expect: size } } } }
tests:
  - { name: orders, turns: { text: order stout, listener: order } }
  - { name: both, turns: [{ listener: order }, { listener: greet }] }
`).bot as Bot;

test("a listener comes with all that it needs, however indirectly", () => {
  const { listeners, tests, accounts, queues, synonyms, contexts, entities, webhook } = selectBot(BOT, {
    accounts: true,
    listeners: ["order"],
  });
  expect(listeners.map(({ id }) => id)).toEqual(["bell", "order"]);
  expect(tests?.map(({ name }) => name)).toEqual(["orders"]);
  expect([accounts, queues, synonyms, contexts, entities].map(Object.keys)).toEqual([
    ["net"],
    ["jobs"],
    ["order"],
    ["here", "busy"],
    ["round", "beer", "size"],
  ]);
  expect(webhook).toBeDefined();
});

test("a listener that needs nothing comes alone", () => {
  expect(selectBot(BOT, { accounts: true, listeners: ["greet"] })).toStrictEqual({
    format: 1,
    name: "x",
    listeners: [BOT.listeners[1]],
  });
});

test("accounts can be left out of the whole bot, which stays as it is", () => {
  expect(selectBot(BOT, { accounts: false })).toEqual({ ...BOT, accounts: undefined });
  expect(BOT.accounts).toBeDefined();
});
