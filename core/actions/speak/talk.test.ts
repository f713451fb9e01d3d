import { describe, expect, it } from "vitest";
import { stimulusOf } from "../../engine/cue";
import { programOf, rigOf } from "../../engine/testing";

const IRC = "accounts: { net: { protocol: irc, host: 127.0.0.1 } }";
const XMPP = "accounts: { net: { protocol: xmpp, jid: bot@localhost } }";
const standUp = (accounts, to) => `${accounts}
listeners:
  - id: stand-up
    schedule: ["30 9 * * *"]
    do:
      - talk:
          to: "${to}"
          do:
            - ask: { question: "Done, {{ who }}?", as: done, unanswered: [{ say: { to: "#team", text: "No {{ who }}" } }] }
            - ask: { question: Next?, as: next }
            - add: { user.days: 1 }
            - say: { to: "#team", text: "{{ who }}: {{ done }}, {{ next }}, {{ user.days }}" }
      - say: { to: "#team", text: Asked. }`;
const due = { schedule: "stand-up" };
const as = (who) => ({ who, via: "net" });

describe("talking to people in private", () => {
  it("asks everyone at once from a schedule, and keeps their answers apart", () => {
    const bot = standUp(IRC, "Ann, bob ann,cy");
    const { hear, say, wait, speeches } = rigOf(bot);
    expect(programOf(bot).problems).toEqual([]);
    hear(due);
    expect(speeches.map(({ account, to }) => `${account}/${to}`)).toEqual([
      "net/ann",
      "net/bob",
      "net/cy",
      "net/#team",
    ]);
    expect(say("chatter", { ...as("ann"), where: "#team" })).toEqual([]);
    expect(say("me too", as("dee"))).toEqual([]);
    expect(say("docs", as("ANN"))).toEqual(["Next?"]);
    expect(say("tests", as("bob"))).toEqual(["Next?"]);
    expect(say("rest", as("bob"))).toEqual(["bob: tests, rest, 1"]);
    expect(say("more", as("ann"))).toEqual(["ann: docs, more, 1"]);
    expect(wait("10m")).toEqual(["No cy"]);
  });

  it("knows a nick that the server folds in its own way", () => {
    const bot = standUp(IRC, "Ann[m]");
    const { hear, engine, clock } = rigOf(bot);
    hear(due);
    const message = stimulusOf(programOf(bot).bot, { text: "docs", ...as("ann[m]") }, clock.now());
    if (message?.kind !== "message") throw new Error("Not a message.");
    expect(engine.hear({ ...message, who: { ...message.who, key: "ann{m}" } }).taken?.by).toBe("question");
  });

  it("reaches Jabber addresses, across a restart", async () => {
    const bot = standUp(XMPP, "Ann@localhost");
    const first = rigOf(bot);
    first.hear(due);
    expect(first.speeches[0]).toEqual({ account: "net", to: "ann@localhost", text: "Done, Ann?" });
    await first.engine.stop();
    expect(rigOf(bot, { store: first.store, clock: first.clock }).say("docs", as("ann@localhost"))).toEqual(["Next?"]);
  });

  it("takes whoever spoke aside, or a remembered list", () => {
    const { say, speeches } = rigOf(`
listeners:
  - { id: aside, commands: [aside], do: [{ talk: { do: [{ ask: Well? }, { reply: "{{ answer }}!" }] } }] }
  - { id: join, commands: [join], do: [{ append: { bot.team: "{{ who }}" } }] }
  - { id: all, commands: [all], do: [{ talk: { to: "{{ bot.team }}", do: [{ reply: "Hi {{ who }}" }] } }] }`);
    say("!aside", { where: "#a" });
    expect(speeches).toMatchObject([{ to: "ann", text: "Well?" }]);
    expect(say("no", { where: "#a" })).toEqual([]);
    expect(say("yes")).toEqual(["yes!"]);
    expect(say("all")).toEqual([]);
    for (const who of ["bob", "cy"]) say("join", { who });
    expect(say("all")).toEqual(["Hi bob", "Hi cy"]);
  });

  it.each([
    [IRC, "ann, #team", "“#team” is a channel"],
    [XMPP, "ann", "“ann” is not a Jabber address"],
  ])("asks nobody if the list is wrong", (accounts, to, reason) => {
    const { hear, speeches, failures } = rigOf(standUp(accounts, to));
    hear(due);
    expect(speeches).toEqual([]);
    expect(failures()).toEqual([expect.stringContaining(reason)]);
  });

  it("is suggested where a question would work for a command but not on the schedule", () => {
    const { problems } = programOf(
      'listeners: [{ id: a, commands: [a], schedule: ["0 9 * * *"], do: [{ ask: Well? }] }]',
    );
    expect(problems).toMatchObject([{ severity: "warning", message: expect.stringContaining("Talk to people") }]);
  });

  it("needs to be told the account once there are two, but what is inside it does not", () => {
    const two = "accounts: { a: { protocol: irc, host: 127.0.0.1 }, b: { protocol: irc, host: 127.0.0.1 } }";
    const pathsOf = (bot) => programOf(bot).problems.map(({ path }) => path.slice(3).join("."));
    const bot = standUp(two, "ann");
    expect(pathsOf(bot)).toEqual(["0.talk.account", "1.say.to"]);
    expect(pathsOf(bot.replace('to: "ann"', 'to: "ann"\n          account: b'))).toEqual(["1.say.to"]);
    const called = `${two}\nlisteners: [{ id: n, notifier: [n], do: [{ say: { to: "#a", text: Hi } }, { say: { to: "b/#a", text: Hi } }] }]`;
    expect(pathsOf(called)).toEqual([]);
    expect(pathsOf(`${called}\nwebhook: { enabled: true }`)).toEqual(["0.say.to"]);
  });

  it("needs a list on a schedule", () => {
    expect(programOf(standUp(IRC, "")).problems).toMatchObject([
      { message: expect.stringContaining("list the people") },
    ]);
  });
});
