import { describe, expect, it } from "vitest";
import { createRehearsal } from "../../core/engine/create-rehearsal";
import { programOf, rigOf } from "../../core/engine/testing";
import { createScripts } from "./sandbox";

const scripts = await createScripts();

const DEWEY = String.raw`
format: 1
name: Dewey
nick: dewey
prefix: "!"
timezone: America/Chicago
accounts:
  libera:
    protocol: irc
    host: irc.example.org
    port: 6697
    tls: true
    channels: ["#general"]
  office:
    protocol: xmpp
    jid: dewey@example.org
    service: xmpp://chat.example.org:5222
   
    rooms: [lunch@conference.example.org]
    allow: ["*@example.org"]
    subscriptions: accept
sources:
  news: { feed: "https://example.org/feed.xml", every: 5m }
contexts:
  general: { channels: ["#general"] }
  staff: { senders: [{ account: ann }, { jid: ann@example.org }] }
  serious: { per: channel, lasts: 30m }
entities:
  menu.beer:
    phrases:
      - Rogue Dead Guy Ale
      - Scrimshaw Pilsner
      - { say: ["Bell's Oberon", oberon], value: "Bell's Oberon" }
  ticket:
    phrases: ['(?:#(?<digits>\d{1,6}))']
    convert: return Number(match.digits)
listeners:
  - id: greet
    phrases: [hi]
    in: any
    do:
      - reply: Nice to meet you, {{ who }}!
  - id: lunch
    phrases: ["what is for lunch [on] {{date:core.date}}"]
    do:
      - reply: 'Burgers on {{ date | date: "%A" }}.'
  - id: pint
    phrases: ["I will have a pint of the {{beer:menu.beer}}"]
    do:
      - set: { user.pints: "{{ user.pints | plus: 1 }}" }
      - reply: "{{ beer }}, good choice. That makes {{ user.pints }}."
  - id: ouch
    phrases: [ouch]
    in: [general]
    notIn: [serious]
    do:
      - reply: How bad is it, from 1 to 10?
  - id: get-serious
    phrases: [this is serious]
    do:
      - enter: serious
  - id: close
    phrases: ["close {{n:ticket}}"]
    do:
      - ask: { question: "Close ticket {{ n }}?", expect: core.yesno, as: sure }
      - if:
          test: sure
          then: [{ reply: Closed. }]
          else: [{ reply: Left open. }]
  - id: echo
    commands: ["say :text"]
    do:
      - reply: "{{ text }}"
  - id: join
    commands: ["join :room"]
    in: [staff]
    do:
      - join: "{{ room }}"
  - id: thirsty
    regex: ['cup of (?<drink>\w+)']
    in: [news]
    do:
      - say: { to: "libera/#general", text: "{{ who }} would like a cup of {{ drink }}" }
  - id: welcome
    event: subscribe
    do:
      - reply: Thanks for adding me.
  - id: alarm
    notifier: error
    do:
      - say: { to: office/ann@example.org, text: "The app reports: {{ data }}" }
  - id: standup
    schedule: "0 9 * * 1-5"
    do:
      - say: { to: "libera/#general", text: Stand-up time. }
`;

const general = { via: "libera", where: "#general" };

describe("Dewey, who uses every fixed key of the bot file", () => {
  it("has no problem", () => {
    expect(programOf(DEWEY, scripts).problems).toEqual([]);
  });

  it("tells tomorrow's lunch", async () => {
    const rehearsal = createRehearsal(programOf(DEWEY, scripts), { scripts, now: () => 0, random: () => 0 });
    const text = "dewey: what's for lunch tomorrow?";
    const { decision, effects } = await rehearsal.cue({
      text,
      who: "ann",
      where: "#general",
      at: "2026-04-20T17:00:00Z",
    });
    expect(decision?.matches).toMatchObject([{ listener: { id: "lunch" }, values: { date: "2026-04-21" } }]);
    expect(effects).toMatchObject([{ speech: { to: "#general", text: "Burgers on Tuesday." } }]);
  });

  it("chats, counts and asks", () => {
    const { say, wait } = rigOf(DEWEY, { scripts });
    expect(say("hello all", general)).toEqual(["Nice to meet you, ann!"]);
    expect(say("I'll have a pint of the oberon")).toEqual(["Bell's Oberon, good choice. That makes 1."]);
    expect(say("I will have a pint of the scrimshaw pilsner")).toEqual([
      "Scrimshaw Pilsner, good choice. That makes 2.",
    ]);
    expect(say("!say {{ who }}", general)).toEqual(["{{ who }}"]);
    expect(say("dewey: close #042", general)).toEqual(["Close ticket 42?"]);
    expect(say("nope", general)).toEqual(["Left open."]);
    expect(say("ouch", general)).toEqual(["How bad is it, from 1 to 10?"]);
    say("dewey: this is serious", general);
    expect(say("ouch", general)).toEqual([]);
    wait("30m");
    expect(say("ouch", general)).toHaveLength(1);
  });

  it("obeys staff, and speaks for sources, events, notifiers and the clock", () => {
    const { say, hear, wait, commands, speeches } = rigOf(DEWEY, { scripts });
    say("!join #mine", { ...general, who: "eve" });
    say("!join #ops", { ...general, sender: { account: "ann" } });
    expect(commands).toEqual([["libera", { kind: "join", channel: "#ops" }]]);
    say("needs a cup of tea", { via: "news", who: "Bob" });
    hear({ event: "subscribe", via: "office", who: "cy@example.org" });
    hear({ notifier: "error", data: "disk full" });
    expect(wait("20h 59m")).toEqual([]);
    wait("1m");
    expect(speeches).toEqual([
      { account: "libera", to: "#general", text: "Bob would like a cup of tea" },
      { account: "office", to: "cy@example.org", text: "Thanks for adding me." },
      { account: "office", to: "ann@example.org", text: "The app reports: disk full" },
      { account: "libera", to: "#general", text: "Stand-up time." },
    ]);
  });
});

describe("the script action", () => {
  const yaml = `
listeners:
  - id: total
    commands: ["spend :n:core.number"]
    do:
      - append: { user.spent: "{{ n }}" }
      - script: "return { total: user.spent.reduce((a, b) => a + b), year: new Date().getUTCFullYear() }"
      - reply: "{{ result.total }} in {{ result.year }}"
  - { id: spin, commands: [spin], do: [{ script: "for (;;) {}", onError: [{ reply: "{{ error }}" }] }] }
  - { id: grind, commands: [grind], do: [{ each: { of: (1..500), do: [{ script: "let n = 0; while (n < 3e5) n++" }] } }] }
  - { id: typo, commands: [typo], do: [{ script: "return (" }] }`;

  it("sees captures, memory and the bot's clock", () => {
    const { say } = rigOf(yaml, { scripts });
    say("spend 3");
    expect(say("spend 4.5")).toEqual(["7.5 in 2026"]);
  });

  it("is stopped at the limits, alone and in a loop", () => {
    const { say, failures } = rigOf(yaml, { scripts });
    expect(say("spin")).toEqual([expect.stringContaining("100 ms")]);
    say("grind");
    expect(failures()[1]).toContain("1 second of computing");
  });

  it("has its syntax checked", () => {
    expect(programOf(yaml, scripts).problems).toMatchObject([{ path: ["listeners", 3, "do", 0, "script"] }]);
  });
});
