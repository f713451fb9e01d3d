import { describe, expect, it } from "vitest";
import { rigOf } from "./testing";

const ACCOUNTS = `
accounts:
  libera: { protocol: irc, host: irc.example.org }
  office: { protocol: xmpp, jid: dewey@example.org }
`;
const doing = (steps, more = "", ports = {}) =>
  rigOf(`${ACCOUNTS}listeners: [{ id: a, commands: ["go", "go :x"], do: [${steps}] }, ${more}]`, ports);
const channel = { via: "libera", where: "#a" };

it("keeps a context that a services account entered from the next holder of the nick", () => {
  const { say } = rigOf(`contexts: { trusted: { per: user } }
listeners: [{ id: a, phrases: [login], do: [{ enter: trusted }] }, { id: b, phrases: [pin], in: trusted, do: [{ reply: "1" }] }]`);
  const ann = { sender: { account: "ann" } };
  say("login", ann);
  expect([say("pin", ann), say("pin"), say("pin", { sender: { account: "eve" } })]).toEqual([["1"], [], []]);
});

describe("speaking", () => {
  it("goes to the right place in the right way", () => {
    const { say, speeches } = doing(`{ answer: A }, { private: B }, { me: C }, { notice: D }, { reply: "{{ x }}" },
      { say: { to: bob, text: E } }, { say: { to: office/room@example.org/Cy, text: F, style: action } }`);
    say("!go", channel);
    expect(speeches.map((speech) => Object.values(speech).join(" "))).toEqual([
      "libera #a ann: A",
      "libera ann B",
      "libera #a action C",
      "libera #a notice D",
      "libera bob E",
      "office room@example.org/Cy action F",
    ]);
  });

  it("reaches a capture that is named after its entity", () => {
    const { say } = rigOf(`entities: { menu.beer: [Ale] }
listeners: [{ id: a, phrases: ["{{core.number.integer}} {{menu.beer}} at {{core.time}}"],
  do: [{ reply: "{{ core.number.integer }}, {{ menu.beer }}, {{ core.time }}" }] }]`);
    expect(say("two ale at 5pm")).toEqual(["2, Ale, 17:00"]);
  });

  it("picks among its texts", () => {
    const { say } = doing('{ reply: [A, B, "", C] }');
    expect(new Set(Array.from({ length: 40 }, () => say("go")[0]))).toEqual(new Set("ABC"));
  });
});

describe("chat commands", () => {
  it("default to this account, channel and person", async () => {
    const { hear, commands } =
      doing(`{ topic: "{{ x }}" }, { kick: "{{ x }}" }, { mode: { mode: +v, args: "{{ who }}" } },
      { join: "office/r@example.org" }, { nick: d2 }, { status: { show: away } }, { part: {} },
      { addContact: { groups: [Staff] } }, { editContact: { name: Ann } }, { answerRequest: decline }, { removeContact: {} }`);
    await hear({ text: "!go bob", ...channel, sender: { jid: "ann@example.org" } }).done;
    expect(
      commands.map(
        ([account, command]) =>
          `${account} ${Object.values(command)
            .filter((part) => part !== undefined)
            .join(" ")}`,
      ),
    ).toEqual([
      "libera topic #a bob",
      "libera kick #a bob",
      "libera mode #a +v ann",
      "office join r@example.org",
      "libera nick d2",
      "libera status away",
      "libera part #a",
      "libera add-contact ann@example.org Staff true",
      "libera edit-contact ann@example.org Ann",
      "libera answer-request ann@example.org false",
      "libera remove-contact ann@example.org",
    ]);
  });

  it("hold up only their own run, which stopping waits for", async () => {
    let finish: () => void;
    const perform = () => new Promise((resolve) => (finish = resolve));
    const others =
      "{ id: b, exact: go, priority: 1, continue: true, do: [{ nick: x }, { reply: first }] }, { id: c, exact: hi, do: [{ reply: hi }] }";
    const { say, engine, speeches } = doing("{ reply: second }", others, { perform });
    expect([...say("go"), ...say("hi")]).toEqual(["hi"]);
    const stopped = engine.stop();
    finish();
    await stopped;
    expect(speeches.map(({ text }) => text)).toEqual(["hi", "first", "second"]);
  });
});

describe("flow", () => {
  it("branches, loops, calls and stops", () => {
    const { say } = doing(
      `{ each: { of: (1..3), as: x, do: [{ if: { test: x == 2, then: [{ notify: { name: n, with: { n: "{{ x }}" } } }], else: [{ reply: "{{ x }}" }] } }] } },
       { reply: "{{ x }}" }, { if: { test: x, then: [stop] } }, { reply: never }`,
      '{ id: n, notifier: n, do: [{ reply: "{{ who }} {{ data.n | times: 10 }}" }] }',
    );
    expect(say("go end")).toEqual(["1", "ann 20", "3", "end"]);
  });

  it("logs a failure, runs the nearest onError, and skips the rest", async () => {
    const perform = () => Promise.reject(new Error("Not an operator."));
    const { hear, speeches, failures } = doing(
      '{ if: { test: x, then: [{ kick: bob }] }, onError: [{ reply: "Oh: {{ error }}" }] }, { reply: Done }',
      "",
      { perform },
    );
    await hear({ text: "!go on", ...channel }).done;
    expect(speeches.map(({ text }) => text)).toEqual(["Oh: Not an operator."]);
    expect(failures()).toEqual(["“Kick someone” failed. Not an operator."]);
  });

  it.each([
    ["{ notify: n }", /8 notifiers/],
    [
      "{ each: { of: (1..1000), do: [{ each: { of: (1..1000), do: [{ if: { test: x } }] } }] } }",
      /10,000 actions|1 second/,
    ],
    ["{ each: { of: (1..1000), do: [{ reply: spam }] }, onError: [{ reply: more }] }", /100 things said/],
    ["{ each: { of: (1..1001) } }", /limit of 1,000/],
    ['{ each: { of: (1..30), do: [{ http: "https://example.org/" }] } }', /25 outside/],
  ])("bounds %s", (steps, limit) => {
    const { say, failures } = doing(
      steps,
      "{ id: n, notifier: n, do: [{ notify: n }, { notify: n }] }, { id: c, exact: hi, do: [{ reply: hi }] }",
    );
    expect(say("go").length).toBeLessThanOrEqual(100);
    expect(failures()).toEqual([expect.stringMatching(limit)]);
    expect(say("hi")).toEqual(["hi"]);
  });

  it("refuses an overlong message, and outlives a broken store", () => {
    const { hear, say, store, failures } = doing("{ add: { bot.n: 1 } }");
    expect(hear({ text: `go ${"é".repeat(9000)}` })).toMatchObject({
      matches: [],
      refusal: expect.stringContaining("16 KiB"),
    });
    store.set = () => {
      throw new Error("The disk is full.");
    };
    say("go");
    expect(failures()).toEqual([expect.stringContaining("disk is full")]);
  });
});

describe("the built-in help", () => {
  const BOT = `
contexts: { staff: { senders: [boss] } }
listeners:
  - { id: echo, commands: ["say :times:core.number :text"], description: Repeats you., cooldown: 1h }
  - { id: lunch, phrases: ["what is for lunch"] }
  - { id: quit, commands: [quit], in: [staff] }
  - { id: egg, commands: [xyzzy], hidden: true }
  - { id: draft, commands: [draft], enabled: false }
  - { id: huh, fallback: true, do: [{ reply: Huh? }] }
`;

  it("lists what the asker may use", () => {
    const { say } = rigOf(BOT);
    say("say 2 hi");
    expect(say("!help", { where: "#a" })).toEqual([
      "I understand !say <times> <text>, “what is for lunch”. Say “!help” and a word for details.",
    ]);
    expect(say("Help?", { who: "boss" })[0]).toContain("!quit");
    expect(say("help !say")).toEqual(["!say <times> <text>: Repeats you."]);
    expect([...say("help quit"), ...say("help me move house"), ...say("help", { where: "#a" })]).toEqual([
      "Huh?",
      "Huh?",
    ]);
  });

  it("gives way to the bot's own, but not to an onlooker, and can be switched off", () => {
    expect(rigOf(`${BOT}  - { id: own, phrases: [help], continue: true, do: [{ reply: Mine }] }`).say("help")).toEqual([
      "Mine",
    ]);
    expect(rigOf(`${BOT}  - { id: mute, phrases: [help] }`).say("help")).toEqual([]);
    expect(rigOf(`${BOT}  - { id: seen, regex: [.], continue: true }`).say("help")[0]).toMatch(/^I understand/);
    expect(rigOf(`help: false${BOT}`).say("help")).toEqual(["Huh?"]);
  });

  it("stays short for a large bot", () => {
    const listeners = Array.from({ length: 500 }, (_, n) => `{ id: l${n}, commands: [thing${n}] }`);
    const { say } = rigOf(`listeners: [${listeners}]`);
    expect(say("help")[0]).toMatch(/^.{200,330} and \d+ more\./);
    expect(say("help thing")[0].split("\n")).toHaveLength(5);
  });
});
