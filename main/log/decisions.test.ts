import { expect, test } from "vitest";
import type { Cause } from "../../core/engine/engine";
import { NO_SCRIPTS, programOf, rigOf } from "../../core/engine/testing";
import { answeredBy, itemOf } from "../../core/inbox/against-draft";
import { fitsFilter } from "../../core/log/fits";
import { DAY, type LogFilter } from "../../core/log/queries";
import { runSavedTest } from "../../core/saved-tests/run";
import { testOf } from "./past-decisions";
import { messageOf, openTestLog, START } from "./test-log";

const BOT = `
listeners:
  - { id: greet, phrases: [hi], do: [{ reply: Hello. }] }
  - { id: wifi, phrases: [what is the wifi password], do: [{ reply: On the fridge. }] }
  - { id: order, phrases: [order], do: [{ ask: { question: How many?, expect: core.number } }, { reply: "{{ answer }} it is." }] }
  - id: watch
    regex: [.]
    in: [channel]
    priority: -1
    continue: true
    do: [{ if: { test: 'who == "bob"', then: [{ reply: You have mail. }] } }]
`;

/** The real engine, writing to a real log. */
function chat() {
  const logged = openTestLog();
  const { log, clock } = logged;
  const { engine } = rigOf(BOT, { say: (speech, cause) => log.recorder.said(speech, "dewey", cause) });
  function say(what: string, who = "ann", where = "#general"): number {
    clock.moveTo(clock.now() + 1000);
    const message = messageOf(what, clock.now(), { who, where });
    const id = log.recorder.heard(message);
    log.recorder.decided(id, engine.hear(message, id), 1, what.startsWith("dewey"));
    return id;
  }
  return { ...logged, say, overview: () => log.overview({ from: START, to: START + DAY, step: DAY }) };
}

test("a listener that only watches is no answer, but is one when it speaks", () => {
  const { log, say, texts, overview } = chat();
  say("just chatting");
  say("dewey: hi");
  say("dewey: sing");
  say("dewey: dance", "bob");
  expect(texts({ unanswered: true })).toEqual(["dewey: sing"]);
  expect(log.inboxCount()).toBe(1);
  expect(overview()).toMatchObject({ messages: 4, answered: 2, unanswered: 1 });
  expect(log.uses()).toContainEqual({ listener: "watch", count: 3 });
});

test("the answer to a question is no further use of the listener that asked", async () => {
  const { log, say, overview } = chat();
  say("dewey: order");
  say("3");
  expect(overview()).toMatchObject({ messages: 2, answered: 2 });
  expect(log.uses()).toContainEqual({ listener: "order", count: 1 });
  await log.erase({ person: "ann" });
  expect(log.uses()).toEqual([]);
});

test("one that speaks only after a wait turns out to have answered", () => {
  const { log, say, texts, overview } = chat();
  const cause: Cause = { listener: "watch", tag: say("dewey: sing") };
  expect(log.inboxCount()).toBe(1);
  log.recorder.said({ account: "libera", to: "#general", text: "La la." }, "dewey", cause);
  expect([log.inboxCount(), texts({ unanswered: true })]).toEqual([0, []]);
  expect(overview()).toMatchObject({ messages: 1, answered: 1, unanswered: 0 });
  expect(log.conversations()).toMatchObject([{ entries: 2, unread: 1 }]);
});

test("the inbox names the closest listener, and lets go of what the draft answers", () => {
  const { log, say } = chat();
  say("dewey: what is the wifi key");
  const before = programOf(BOT);
  const items = log.inbox(answeredBy(() => before)).flatMap((group) => itemOf(group, before));
  expect(items).toMatchObject([{ closest: "wifi", wordings: [{ text: "what is the wifi key" }] }]);
  expect(log.inbox(answeredBy(() => programOf(BOT.replace("password", "key"))))).toEqual([]);
});

test("an exchange saved as a test passes, with the question that led to it, until the bot changes", async () => {
  const { log, say } = chat();
  const program = programOf(BOT);
  const changed = programOf(BOT.replace("it is.", "coming up.").replace("[hi]", "[hi, sing]"));
  say("dewey: order");
  say("dewey: hi", "cat");
  const tests = [say("3"), say("dewey: sing")].map((id) => ({ name: "", turns: testOf(log, program, id) }));
  expect(tests.map(({ turns }) => turns.map(({ replies }) => replies))).toEqual([[["How many?"], ["3 it is."]], [[]]]);
  for (const saved of tests) {
    expect(await runSavedTest(program, saved, NO_SCRIPTS)).toMatchObject({ passed: true });
    expect(await runSavedTest(changed, saved, NO_SCRIPTS)).toMatchObject({ passed: false });
  }
});

test.each<LogFilter>([
  { search: "CAFE the" },
  { search: '"the café"' },
  { search: "?!" },
  { person: "BOB" },
  { listener: "greet" },
  { unanswered: true },
  { errors: true },
  { origin: "other" },
  { conversation: { origin: "libera", key: "#OPS" } },
  { from: START + 2000, to: START + 4000 },
])("a live entry fits %j exactly when the index finds it", (filter) => {
  const { log, say } = chat();
  say("dewey: hi");
  say("the café is shut", "bob", "#ops");
  say("dewey: which café is the best");
  say("the cafeteria");
  log.recorder.status("other", "error", "No route.");
  expect(log.page({}).entries.filter(fitsFilter(filter))).toEqual(log.page(filter).entries);
});
