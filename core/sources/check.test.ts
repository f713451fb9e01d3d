import { describe, expect, test } from "vitest";
import { botSchema } from "../bot/schema";
import { retryTimeOf } from "../outside";
import { checkSources } from "./check";
import { needsOfSources } from "./needs";
import { describeSource, kindOf, SOURCES, sourceSchema } from "./registry";

const feed = "https://example.org/feed.xml";
const problems = (parts: object) =>
  checkSources(botSchema.parse({ format: 1, name: "Dewey", listeners: [], ...parts })).map(
    ({ severity, path }) => `${severity} ${path.join(".")}`,
  );

describe("the schema", () => {
  test.each(SOURCES)("takes a blank $id source, and knows its kind", (kind) => {
    expect(kindOf(sourceSchema.parse(kind.blank))).toBe(kind);
  });

  test("takes what YAML makes of a half-filled form", () => {
    expect(sourceSchema.parse({ feed: null, every: 30, backlog: "2" })).toEqual({ feed: "", every: "30", backlog: 2 });
    expect(sourceSchema.parse(null)).toEqual({});
  });

  test.each([
    [
      { feed, evry: "5m" },
      { code: "unrecognized_keys", keys: ["evry"] },
    ],
    [{ feed, args: ["-v"] }, { path: ["args"] }],
    [{ feed, program: "date" }, { path: ["program"] }],
    [{ feed, backlog: "some" }, { path: ["backlog"] }],
  ])("points at the mistake in %j", (source, issue) => {
    expect(sourceSchema.safeParse(source).error?.issues).toMatchObject([issue]);
  });
});

test("a source is summed up without the rest of its address", () => {
  expect(describeSource({ feed: `${feed}?token=t` })).toBe("New posts from example.org, every 5 minutes");
  expect(describeSource({ program: "df", args: ["-h"], every: "1h" })).toBe("New lines from df -h, every hour");
});

test.each([
  [{ sources: { a: { feed, every: "1s", backlog: 3 }, b: { injour: true } } }, []],
  [{ sources: { a: {}, b: { feed: "example.org" } } }, ["error sources.a", "error sources.b.feed"]],
  [{ sources: { a: { feed, every: "often", backlog: -1 } } }, ["error sources.a.every", "error sources.a.backlog"]],
  [{ sources: { a: { http: feed } } }, ["error sources.a.script"]],
  [{ sources: { a: { feed: "{{ secrets.feed }}" }, b: { feed: `${feed}?q={{ who }}` } } }, ["error sources.b.feed"]],
  [{ webhook: { port: 0 } }, []],
  [{ webhook: { enabled: true, port: 0 } }, ["error webhook.port"]],
  [{ webhook: { enabled: true, host: "127.0.0.1.example.org" } }, ["warning webhook.host"]],
  [{ queues: { a: { name: "my jobs", host: "[::1]" } } }, []],
  [{ queues: { a: { host: "localhost:6379" } } }, ["error queues.a.host", "error queues.a.name"]],
  [{ queues: { a: { kind: "starling", name: "a\r\nflush_all" } } }, ["error queues.a.name"]],
  [
    { queues: { a: { name: "q" }, b: { name: "q", notifier: "x" } } },
    ["warning queues.b.name", "warning queues.b.notifier"],
  ],
])("checks %j", (parts, expected) => expect(problems(parts)).toEqual(expected));

test.each([
  [429, { "retry-after": "120" }, 120_000],
  [503, { "retry-after": "Mon, 20 Apr 2026 10:01:00 GMT", date: "Mon, 20 Apr 2026 10:00:00 GMT" }, 60_000],
  [429, { "retry-after": "99999999" }, 86_400_000],
  [429, { "retry-after": "later" }, undefined],
  [200, { "retry-after": "120" }, undefined],
])("status %i with %j pauses for %s", (status, headers, pause) =>
  expect(retryTimeOf({ status, headers }, 0)).toBe(pause),
);

test("a bot's needs are those of its sources, its queues and a webhook that is on", () => {
  const needs = (parts: object) => needsOfSources({ format: 1, name: "Dewey", listeners: [], ...parts });
  const local = { sources: { a: { program: "df" } }, queues: { q: { secret: "redis" } }, webhook: { host: "0.0.0.0" } };
  expect(needs(local)).toEqual({ net: false, run: true, secrets: ["redis"] });
  const remote = { sources: { a: { feed: "{{ secrets.feed }}" } }, webhook: { enabled: true } };
  expect(needs(remote)).toEqual({ net: true, run: false, secrets: ["feed", "webhook"] });
  expect(needs({ queues: { q: { host: "redis.example.org" } } }).net).toBe(true);
});
