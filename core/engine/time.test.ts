import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createManualClock } from "../clock";
import { cancelTask, listTasks } from "./pending";
import { nextDue } from "./schedules";
import { programOf, rigOf } from "./testing";

const LATER = `
timezone: America/Chicago
listeners:
  - { id: in, commands: ["in :wait"], do: [{ later: { after: "{{ wait }}", do: [{ reply: "{{ wait }} is up" }] } }] }
  - { id: at, commands: ["at :time"], do: [{ later: { at: "{{ time }}", do: [{ reply: "{{ now }}" }] } }] }
  - id: for
    commands: ["for :wait:core.date.duration"]
    do: [{ later: { after: "{{ wait }}", do: [{ reply: "{{ now }}" }] } }]
  - { id: nag, notifier: nag, do: [{ later: { after: 1s, do: [{ notify: nag }] } }] }
  - { id: breed, notifier: breed, do: [{ each: { of: (1..1000), do: [{ later: { after: 1h } }] } }] }`;

describe("doing something later", () => {
  it("goes by the bot's clocks", () => {
    const { say, wait, failures } = rigOf(LATER);
    for (const text of ["at 9am", "at 17:30", "for 7 months", "at 2026-01-01 10:00", "in a bit", "in 9999w"]) say(text);
    expect(wait("52w")).toEqual([
      "2026-04-20T17:30:00-05:00",
      "2026-04-21T09:00:00-05:00",
      "2026-11-20T12:00:00-06:00",
    ]);
    expect(failures().join()).toMatch(/already passed.*not a length of time.*10 years/);
  });

  it("happens once and in order after a restart, unless it was cancelled", async () => {
    const { say, engine, store, clock, wait } = rigOf(LATER);
    for (const text of ["in 2m", "in 1m", "in 3h", "in 4h"]) say(text);
    await engine.stop();
    expect(wait("1h")).toEqual([]);
    const again = rigOf(LATER, { store, clock });
    expect(again.wait("0s")).toEqual(["1m is up", "2m is up"]);
    expect(listTasks(store)[0]).toMatchObject({ listener: "in", text: "Reply “‹wait› is up”" });
    cancelTask(store, listTasks(store)[0].key);
    expect(again.wait("1d")).toEqual(["4h is up"]);
    expect(listTasks(store)).toEqual([]);
  });

  it("is bounded for a person, a chain and the bot", () => {
    // On a busy machine, a thousand steps could reach the limit on computing first.
    const stopwatch = vi.spyOn(performance, "now").mockReturnValue(0);
    onTestFinished(() => stopwatch.mockRestore());
    const { say, hear, wait, failures, store } = rigOf(LATER);
    hear({ notifier: "nag" });
    wait("1h");
    for (let count = 0; count <= 100; count++) say("in 1d");
    say("in 1d", { who: "bob" });
    for (let count = 0; count < 10; count++) hear({ notifier: "breed" });
    expect(failures()).toEqual(
      [/100 times in a row/, /One person/, /10,000 things/].map((words) => expect.stringMatching(words)),
    );
    expect(listTasks(store)).toHaveLength(10_000);
  });
});

describe("a schedule", () => {
  function times(expression, from, count) {
    let time = Date.parse(from);
    return Array.from({ length: count }, () => {
      time = nextDue(expression, time, "America/Chicago");
      return new Date(time).toISOString().slice(5, 16);
    });
  }

  it("keeps its wall-clock time across daylight saving", () => {
    expect(times("0 9 * * *", "2026-03-07T00:00Z", 2)).toEqual(["03-07T15:00", "03-08T14:00"]);
    expect(times("30 2 * * *", "2026-03-08T00:00Z", 2)).toEqual(["03-08T08:30", "03-09T07:30"]);
    expect(times("30 1 * * *", "2026-11-01T00:00Z", 2)).toEqual(["11-01T06:30", "11-02T07:30"]);
    expect(times("*/30 * * * *", "2026-11-01T06:10Z", 4)).toEqual([
      "11-01T06:30",
      "11-01T07:00",
      "11-01T07:30",
      "11-01T08:00",
    ]);
    expect(times("*/30 * * * *", "2026-03-08T07:10Z", 3)).toEqual(["03-08T07:30", "03-08T08:00", "03-08T08:30"]);
    expect(times("30 * * * 0", "2026-10-27T00:00Z", 1)).toEqual(["11-01T05:30"]);
  });

  const ticking = (cron) => `listeners: [{ id: tick, schedule: "${cron}", do: [{ say: { to: "#a", text: tick } }] }]`;

  it("does not make up for sleep", () => {
    const inner = createManualClock(0);
    let woke = 0;
    const clock = { ...inner, now: () => Math.max(inner.now(), woke) };
    const { wait, notes } = rigOf(ticking("* * * * *"), { clock });
    expect(wait("2m")).toHaveLength(2);
    woke = 8 * 3_600_000;
    expect(wait("0s")).toEqual([]);
    expect(notes).toHaveLength(1);
    expect(wait("1m")).toHaveLength(1);
  });

  it("follows edits, and ends with the engine", async () => {
    const { wait, engine, clock } = rigOf(ticking("* * * * *"));
    engine.load(programOf(ticking("0 * * * *")));
    expect(wait("2h")).toHaveLength(2);
    await engine.stop();
    expect(clock.next()).toBeUndefined();
  });
});

describe("a cooldown", () => {
  const cooling = (cooldown, more = "") =>
    `listeners: [${more}{ id: a, exact: a, in: any, cooldown: ${cooldown}, do: [{ reply: A }] }]`;

  it.each([
    ["{ lasts: 1m, per: user }", [0, 1, 0]],
    ["1m", [0, 0, 1]],
    ["{ lasts: 1m, per: bot }", [0, 0, 0]],
  ])("of %s holds back the right people", (cooldown, counts) => {
    const { say, wait } = rigOf(cooling(cooldown));
    say("a", { where: "#a" });
    expect([{ where: "#a" }, { where: "#a", who: "bob" }, { where: "#b" }].map((cue) => say("a", cue).length)).toEqual(
      counts,
    );
    wait("1m");
    expect(say("a", { where: "#a" })).toEqual(["A"]);
  });

  it("outlasts an edit of another listener and a restart, but not its own shortening", () => {
    const { say, engine, store, clock } = rigOf(cooling("1h"));
    say("a");
    engine.load(programOf(cooling("1h", "{ id: b, exact: b }, ")));
    expect(say("a")).toEqual([]);
    const again = rigOf(cooling("1h"), { store, clock });
    again.wait("1m");
    expect(again.hear({ text: "a" }).circumstances.held).toMatchObject([["a", { kind: "cooldown" }]]);
    again.engine.load(programOf(cooling("1m")));
    expect(again.say("a")).toEqual(["A"]);
  });
});
