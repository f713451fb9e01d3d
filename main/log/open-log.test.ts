import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { logEntrySchema } from "../../core/log/entry";
import { DAY, HOUR } from "../../core/log/queries";
import { openSqlite } from "../storage/sqlite";
import { decisionOf, messageOf, openTestLog, START } from "./test-log";

const general = { origin: "libera", key: "#general" };

describe("recording", () => {
  test("an exchange is told in one batch, and again when the reply is sent", () => {
    const { log, hear, clock, changes } = openTestLog();
    const tag = hear("dewey: hi", { by: "greet" });
    const deliver = log.recorder.said({ account: "libera", to: "#general", text: "Hello" }, "dewey", {
      listener: "greet",
      tag,
    });
    expect(changes).toEqual([]);
    clock.moveTo(clock.now() + 100);
    deliver({ kind: "sent" });
    clock.moveTo(clock.now() + 100);
    expect(changes).toMatchObject([
      [
        {
          id: tag,
          decision: { version: 1, addressed: true, ran: [{ listener: "greet", marks: [{ start: 0, end: 2 }] }] },
        },
        { text: "Hello", delivery: { kind: "waiting" } },
      ],
      [{ text: "Hello", delivery: { kind: "sent" } }],
    ]);
    const { entries } = log.page({});
    expect(entries.map((entry) => logEntrySchema.parse(entry))).toEqual([changes[0][0], changes[1][0]]);
  });

  test("a reply that was waiting when Earshot stopped becomes dropped", () => {
    const { log } = openTestLog();
    log.recorder.said({ account: "libera", to: "#general", text: "never" }, "dewey");
    log.recorder.said({ account: "libera", to: "#general", text: "done" }, "dewey")({ kind: "sent" });
    log.close();
    expect(openTestLog(log.path).log.page({ errors: true }).entries).toMatchObject([
      { text: "never", delivery: { kind: "dropped" } },
    ]);
  });

  test("odd text survives, and a long message is cut between characters", () => {
    const { log, hear, texts } = openTestLog();
    hear("nul\0 and half \ud83d", { who: "__proto__", where: "#a\0b" });
    hear("€".repeat(6000));
    expect(texts()).toEqual(["nul\0 and half \ud83d", "€".repeat(5461)]);
    expect(log.page({}).entries.map(({ cut }) => cut)).toEqual([undefined, true]);
    expect(texts({ person: "__proto__" })).toHaveLength(1);
  });

  test.each([
    ["#General[x]", "#general{x}", "@#General[x]", ["@#General[x]", "#GENERAL{X}", "+#general[x]"]],
    ["Ann@example.org", "ann@example.org", "ann@example.org/phone", ["ann@example.org/phone", "ann@example.org/desk"]],
    ["room@muc.example.org/Bo", "room@muc.example.org/Bo", "room@muc.example.org/Bo", ["room@muc.example.org/Bo"]],
  ])("replies join the conversation with %s, after a restart too", (name, key, address, targets) => {
    const { log } = openTestLog();
    log.recorder.heard({
      ...messageOf("hi", START),
      where: { kind: name[0] === "#" ? "channel" : "private", name, key, address },
    });
    for (const to of targets) log.recorder.said({ account: "libera", to, text: "hello" }, "dewey");
    log.close();
    const again = openTestLog(log.path).log;
    for (const to of targets) again.recorder.said({ account: "libera", to, text: "hello" }, "dewey");
    expect(again.conversations()).toMatchObject([{ name, entries: 1 + 2 * targets.length }]);
  });

  test("ids stay unique when the clock is set back", () => {
    const { hear, clock, texts } = openTestLog();
    const ids = [hear("one")];
    clock.moveTo(START + HOUR);
    ids.push(hear("later"));
    clock.moveTo(START);
    ids.push(hear("two"));
    expect(new Set(ids).size).toBe(3);
    expect(texts()).toEqual(["one", "two", "later"]);
  });

  test("nothing of an unlogged channel is kept, not even what the bot did there", () => {
    const { log, hear, settings, texts } = openTestLog();
    settings.unlogged = [{ origin: "libera", key: "#Secret" }];
    const cause = { listener: "greet", tag: hear("psst", { where: "#secret", by: "greet" }) };
    log.recorder.said({ account: "libera", to: "#SECRET", text: "what?" }, "dewey", cause)({ kind: "sent" });
    log.recorder.noted({ kind: "did", text: "noted psst" }, cause);
    hear("elsewhere", { where: "#secret", account: "oftc" });
    expect(texts()).toEqual(["elsewhere"]);
  });

  test("while another writer holds the lock, lines wait and are then saved", () => {
    const { log, hear, texts, troubles } = openTestLog();
    const other = openSqlite(log.path);
    other.transaction(() => {
      hear("one");
      hear("two");
      expect(texts()).toEqual([]);
    });
    other.close();
    expect(texts()).toEqual(["one", "two"]);
    expect(troubles).toEqual([]);
  });
});

describe("reading", () => {
  test.each([{}, { conversation: general }])("pages before, after and around, of %j", (scope) => {
    const { log, hear, texts } = openTestLog();
    const ids = [..."abcdefg"].map((text) => hear(text));
    const page = (query) => {
      const { older, newer } = log.page({ ...scope, ...query, limit: 3 });
      return `${older ? "…" : ""}${texts({ ...scope, ...query, limit: 3 }).join("")}${newer ? "…" : ""}`;
    };
    expect(page({})).toBe("…efg");
    expect(page({ before: ids[4] })).toBe("…bcd…");
    expect(page({ before: ids[2] })).toBe("ab…");
    expect(page({ after: ids[0] })).toBe("…bcd…");
    expect(page({ after: ids[3] })).toBe("…efg");
    expect(page({ around: ids[3] })).toBe("…cde…");
    expect(page({ around: ids[6] })).toBe("…efg");
  });

  test("filters combine", () => {
    const { log, hear, texts } = openTestLog();
    const tag = hear("dewey: lunch?", { by: "lunch" });
    log.recorder.noted({ kind: "failed", text: "no menu" }, { listener: "lunch", tag });
    hear("dewey: dinner?", { who: "Bob", by: "fallback" });
    hear("lunch is late", { who: "Bob", where: "#food", account: "oftc" });
    expect(texts({ person: "BOB" })).toEqual(["dewey: dinner?", "lunch is late"]);
    expect(texts({ person: "bob", search: "lunch" })).toEqual(["lunch is late"]);
    expect(texts({ listener: "lunch" })).toEqual(["dewey: lunch?", "no menu"]);
    expect(texts({ unanswered: true })).toEqual(["dewey: dinner?"]);
    expect(texts({ errors: true, conversation: general })).toEqual(["no menu"]);
    expect(texts({ origin: "oftc" })).toEqual(["lunch is late"]);
    expect(texts({ from: START + 2000, to: START + 3000 })).toEqual(["dewey: dinner?"]);
  });

  test("a search is words, never syntax", () => {
    const { hear, texts } = openTestLog();
    const lines = [
      "Café \x02cr\x0304ème\x0f",
      "this OR that",
      "that or this",
      "我想喝咖啡 🍺",
      'say "NEAR(x)" tags:error*',
    ];
    for (const line of lines) hear(line);
    expect(texts({ search: "CREME cafe" })).toEqual([lines[0]]);
    expect(texts({ search: "this OR that" })).toEqual([lines[1], lines[2]]);
    expect(texts({ search: '"that or"' })).toEqual([lines[2]]);
    for (const search of ["咖啡", "🍺"]) expect(texts({ search })).toEqual([lines[3]]);
    for (const search of ['"NEAR(x', "tags:error*", "-say ^"]) expect(texts({ search })).toEqual([lines[4]]);
    for (const search of ['"', "*", "\0", "news", "caf", "cafe AND this"]) expect(texts({ search })).toEqual([]);
  });

  test("unread counts follow what has been read", async () => {
    const { log, hear } = openTestLog();
    const first = hear("one");
    hear("two");
    log.recorder.said({ account: "libera", to: "#general", text: "mine" }, "dewey");
    hear("psst", { where: "ann" });
    const unread = () => log.conversations().map(({ name, unread }) => `${name} ${unread}`);
    expect(unread()).toEqual(["ann 1", "#general 2"]);
    await log.markRead(general, first);
    expect(unread()).toEqual(["ann 1", "#general 1"]);
    await log.markRead(general);
    hear("three");
    expect(unread()).toEqual(["#general 1", "ann 1"]);
  });

  test("the overview counts by day, and a fallback is no answer", () => {
    const { log, hear, clock } = openTestLog();
    hear("dewey: hi", { by: "greet" });
    hear("chatter");
    clock.moveTo(START + 30 * DAY);
    hear("dewey: hi", { by: "greet" });
    hear("dewey: lunch", { by: "lunch" });
    hear("dewey: eh?", { by: "fallback" });
    const month = log.overview({ from: START, to: START + 31 * DAY, step: DAY });
    expect(month).toMatchObject({ messages: 5, answered: 3, unanswered: 1, share: 0.75 });
    expect([0, 1, 30].map((day) => month.steps[day].messages)).toEqual([2, 0, 3]);
    expect(month.busiest).toEqual(log.uses());
    expect(log.uses()[0]).toEqual({ listener: "greet", count: 2 });
    expect(log.overview({ from: START, to: START + DAY, step: HOUR }).busiest).toEqual([
      { listener: "greet", count: 1 },
    ]);
  });
});

describe("the inbox", () => {
  const shown = (groups) => groups.map(({ count, wordings }) => `${count} ${wordings[0].latest.stimulus.what}`);

  test("groups what is alike, the most frequent first", () => {
    const { log, hear } = openTestLog();
    hear("dewey: what is the time");
    hear("dewey: What's the weather like?");
    hear("whats the weathr, dewey", { by: "fallback" });
    hear("dewey, what is the weather");
    hear("what is the weather?", { where: "ann" });
    hear("dewey: close ticket 12");
    hear("dewey: close ticket 977");
    hear("what is the weather");
    hear("dewey: hi", { by: "greet" });
    log.recorder.heard(messageOf("dewey: spam", START), "flooding");
    const held = [["greet", { kind: "cooldown", until: 0 }]];
    log.recorder.decided(
      log.recorder.heard(messageOf("dewey: hi", START)),
      { ...decisionOf(), circumstances: { held } },
      1,
      true,
    );
    expect(shown(log.inbox())).toEqual([
      "4 what is the weather?",
      "2 dewey: close ticket 977",
      "1 dewey: what is the time",
    ]);
    expect(log.inboxCount()).toBe(7);
    expect(log.inboxCount(({ what }) => what.includes("ticket"))).toBe(5);
  });

  test("what is dismissed stays so when it is asked again, until that is undone", async () => {
    const { log, hear } = openTestLog();
    hear("dewey: sing");
    const keys = log.inbox()[0].wordings.map(({ key }) => key);
    await log.dismiss({ keys });
    hear("Dewey, SING!");
    hear("dewey: dance");
    expect(shown(log.inbox())).toEqual(["1 dewey: dance"]);
    await log.dismiss({ keys, undo: true });
    expect(log.inboxCount()).toBe(3);
  });
});

describe("forgetting", () => {
  test("retention removes old entries from the pages, the counts and the inbox", async () => {
    const { log, hear, clock, settings, texts } = openTestLog();
    for (let count = 0; count < 450; count++)
      hear("dewey: old", { where: "#old", by: count % 2 ? "greet" : undefined });
    clock.moveTo(START + 8 * DAY);
    hear("new");
    expect(await log.prune()).toBe(0);
    settings.keepDays = 7;
    clock.moveTo(clock.now() + HOUR);
    await expect.poll(texts).toEqual(["new"]);
    expect([log.uses(), log.inbox(), texts({ search: "old" })]).toEqual([[], [], []]);
    expect(log.conversations()).toMatchObject([{ name: "#general" }]);
  });

  test("an erased person's words are nowhere in the files", async () => {
    const { log, hear, texts } = openTestLog();
    for (let count = 0; count < 1500; count++) {
      hear(`ordinary line ${count}`);
      if (count % 5 === 0) hear(`dewey: zzyzxq${count}`, { who: "Qqmallory" });
    }
    const tag = hear("dewey: say xylophonic", { who: "Qqmallory", by: "echo" });
    const deliver = log.recorder.said({ account: "libera", to: "#general", text: "xylophonic" }, "dewey", {
      listener: "echo",
      tag,
    });
    log.recorder.said({ account: "libera", to: "qqmallory", text: "wwhisper" }, "dewey");
    const bytes = () =>
      readdirSync(dirname(log.path))
        .map((file) => readFileSync(join(dirname(log.path), file), "latin1"))
        .join("");
    log.flush();
    const traces = ["zzyzxq", "ylophonic", "whisper", "qmallory", Buffer.from("qmallory").toString("hex")];
    expect(traces.filter((trace) => bytes().includes(trace))).toEqual(traces);

    expect(await log.erase({ person: "qqMALLORY", origin: "oftc" })).toBe(0);
    expect(await log.erase({ person: "qqMALLORY" })).toBe(303);
    deliver({ kind: "sent" });
    expect(texts({ search: "ordinary", limit: 1 })).toEqual(["ordinary line 1499"]);
    expect(traces.filter((trace) => bytes().includes(trace))).toEqual([]);
    expect(log.conversations()).toMatchObject([{ entries: 1500, unread: 1500 }]);
  });
});
