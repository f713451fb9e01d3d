import { describe, expect, it } from "vitest";
import { cancelQuestion, listQuestions } from "./pending";
import { programOf, rigOf } from "./testing";

const BOT = `
listeners:
  - id: close
    commands: ["close :n"]
    do:
      - ask: { question: "Close {{ n }}?", expect: core.yesno, as: sure, tries: 2 }
      - reply: "{{ n }}: {{ sure }}"
  - id: survey
    commands: [survey]
    do:
      - each:
          of: (1..2)
          do:
            - ask: { question: "Wish {{ it }}?", timeout: 1m, unanswered: [{ reply: "No wish {{ it }}." }] }
            - reply: "{{ it }} is {{ answer }}"
      - reply: Thanks.
  - { id: hi, phrases: [hi], in: any, do: [{ reply: Hello }] }`;
const here = { where: "#a" };

describe("a question", () => {
  it("takes only that person's next message in that place", () => {
    const { say, hear } = rigOf(BOT);
    say("!close 7", here);
    expect(say("yes", { ...here, who: "bob" })).toEqual([]);
    expect(say("hi", { ...here, who: "bob" })).toEqual(["Hello"]);
    expect(say("yes", { where: "#b" })).toEqual([]);
    expect(say("yes")).toEqual([]);
    expect(hear({ text: "dewey: yes!", ...here }).taken).toEqual({
      by: "question",
      listener: "close",
      values: { sure: true },
    });
    expect(say("yes", here)).toEqual([]);
  });

  it("is asked again, and then given up", () => {
    const { say } = rigOf(BOT);
    say("close 7");
    expect(say("yes... no")).toEqual(["Sorry, I did not get that. Close 7?"]);
    expect(say("not sure")).toEqual(["Sorry, I did not get that, so I will leave it."]);
    expect(say("yes")).toEqual([]);
  });

  it("is called off by the person, the owner or the clock", () => {
    const { say, wait, store } = rigOf(BOT);
    say("close 7");
    expect(say("Never mind!")).toEqual(["OK, never mind."]);
    say("close 8");
    expect(listQuestions(store)).toMatchObject([{ listener: "close", who: "ann", text: "Close 8?" }]);
    cancelQuestion(store, listQuestions(store)[0].key);
    expect(say("hi")).toEqual(["Hello"]);
    say("survey");
    expect(wait("1m")).toEqual(["No wish 1."]);
    expect(listQuestions(store)).toEqual([]);
  });

  it("carries on inside a loop after a restart and an edit", async () => {
    const first = rigOf(BOT);
    expect(first.say("survey")).toEqual(["Wish 1?"]);
    await first.engine.stop();
    const { say, engine } = rigOf(BOT, { store: first.store, clock: first.clock });
    expect(say("{{ who }}")).toEqual(["1 is {{ who }}", "Wish 2?"]);
    engine.load(programOf("listeners: []"));
    expect(say("Tea")).toEqual(["2 is Tea", "Thanks."]);
  });
});
