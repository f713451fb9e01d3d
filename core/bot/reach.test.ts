import { expect, test } from "vitest";
import { partsWithCredentials } from "./credentials";
import { newReach, reachOf } from "./reach";
import { readBot } from "./read";
import type { Bot } from "./schema";

const TEXT = `format: 1
name: Porter
accounts:
  home: { protocol: irc, host: irc.example.org, channels: ["#a"] }
sources:
  news: { feed: "https://news.example.org/feed" }
listeners:
  - id: load
    phrases: [load]
    do:
      - run: { program: sh, args: [-c, uptime] }
  - id: rain
    phrases: [rain]
    do:
      - http: { url: "https://rain.example.org/?key={{ secrets.rain }}" }
  - id: joke
    phrases: [joke]
    do:
      - http: { url: "https://jokes.example.org/" }
`;
const botOf = (text: string) => readBot(text).bot as Bot;
const wantedBy = (from: string, to: string) =>
  newReach(botOf(TEXT), botOf(TEXT.replace(from, to))).map(({ kind, what }) => `${kind} ${what}`);

test("all that a bot touches is listed with the part that wants it", () => {
  expect(reachOf(botOf(TEXT)).map(({ kind, by }) => `${kind} for ${by}`)).toEqual([
    "server for account home",
    "source for source news",
    "host for listener rain",
    "host for listener joke",
    "program for listener load",
    "secret for listener rain",
  ]);
});

test("other words, names and channels want nothing new", () => {
  expect(wantedBy("[load]", "[how busy]")).toEqual([]);
  expect(wantedBy("id: rain", "id: weather")).toEqual([]);
  expect(wantedBy("#a", "#b")).toEqual([]);
});

test("other arguments, a weaker login, a webhook and a secret sent elsewhere are new", () => {
  expect(wantedBy("uptime", "date")).toEqual(["program sh -c date"]);
  expect(wantedBy("protocol: irc", "protocol: irc, tls: false")).toEqual([
    "server irc.example.org, without encryption",
  ]);
  expect(wantedBy("sources:", "webhook: { enabled: true }\nsources:")).toEqual([
    "webhook 127.0.0.1:7373",
    "secret webhook",
  ]);
  expect(wantedBy("jokes.example.org/", "jokes.example.org/{{ secrets.rain }}")).toEqual(["secret rain"]);
});

test("a credential that is written out is found, and a named secret is not one", () => {
  const found = (from: string, to: string) => partsWithCredentials(botOf(TEXT.replace(from, to)));
  expect(partsWithCredentials(botOf(TEXT))).toEqual([]);
  expect(found("{{ secrets.rain }}", "0123456789abcdef")).toEqual(["listener rain"]);
  expect(found("//news", "//ann:pw@news")).toEqual(["source news"]);
  expect(found('jokes.example.org/"', 'jokes.example.org/", headers: { X-Auth-Token: abc }')).toEqual([
    "listener joke",
  ]);
  expect(found("#a", "#a sesame")).toEqual(["account home"]);
});
