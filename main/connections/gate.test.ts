import { describe, expect, test } from "vitest";
import { connectToFakeLink } from "./testing";

async function online(settings = {}, answer = ({ what }) => `re ${what}`) {
  const bot = connectToFakeLink(settings);
  await bot.pass();
  bot.heard.length = 0;
  bot.behaviour.answer = answer;
  return bot;
}

const ANN = { nick: "Ann", user: "ann", host: "home.example.org", account: "annie" };
const XMPP = { protocol: "xmpp", jid: "bot@example.org" };
const CONTACT = { nick: "ann", jid: "ann@example.org", address: "ann@example.org/phone" };
const IMPOSTOR = { nick: "ann@example.org", address: "lunch@rooms.example.net/ann@example.org" };

test.each([
  [{ allow: ["ann"] }, ANN, true],
  [{ allow: ["an"] }, ANN, false],
  [{ allow: ["", " "] }, ANN, true],
  [{ allow: ["*@*.example.org"] }, ANN, true],
  [{ allow: ["ann!bob@*"] }, ANN, false],
  [{ allow: ["account:Annie"] }, ANN, true],
  [{ allow: ["account:ann"] }, ANN, false],
  [{ allow: ["account:*"] }, { nick: "annie" }, false],
  [{ allow: ["*"], ignore: ["a?n"] }, ANN, false],
  [{ ...XMPP, allow: ["*@example.org"] }, CONTACT, true],
  [{ ...XMPP, allow: ["example.org"] }, CONTACT, true],
  [{ ...XMPP, allow: ["*@example.org", "*example.org", "*@example.org/*"] }, IMPOSTOR, false],
  [{ ...XMPP, allow: ["lunch@rooms.example.net/*"] }, IMPOSTOR, true],
])("with %j, %j is answered: %s", async (settings, who, answered) => {
  const { hear, sent, ignored } = await online(settings);
  hear(who, "hi");
  expect([sent.length, ignored.length]).toEqual(answered ? [1, 0] : [0, 1]);
});

describe("a bridge", () => {
  const RELAY = { nick: "relay", account: "relay", rank: "op", host: "bridge.example.org" };

  test.each([
    "<ann> !lunch <3",
    "[slack] <a\u200Bnn> !lunch <3",
    "\x0304<\x02ann\x02>\x0f !lunch <3",
    "<\x0312ann\x03> !lunch <3",
  ])("relays %j as Ann, with nobody's rights", async (line) => {
    const { hear, heard } = await online({ bridges: ["relay"] });
    hear(RELAY, line);
    expect(heard[0].what).toBe("!lunch <3");
    expect(heard[0].who).toEqual({ nick: "ann", key: "relay <ann>", address: "relay", bridge: "relay" });
  });

  test("is not just anyone who writes like one, and can speak for itself", async () => {
    const { hear, heard } = await online({ bridges: ["relay"] });
    hear("eve", "<ann> hi");
    hear(RELAY, "ann has joined");
    expect(heard.map(({ who }) => who.nick)).toEqual(["eve", "relay"]);
  });

  test.each([
    [{ allow: ["ann", "relay"] }, "<ann> hi", 0],
    [{ allow: ["bridge:relay"] }, "<ann> hi", 1],
    [{ ignore: ["ann"] }, "<ann> hi", 0],
    [{ ignore: ["relay"] }, "<ann> hi", 0],
    [{}, "<dewey> hi", 0],
  ])("with %j, %j gets %i answers", async (settings, line, count) => {
    const { hear, sent } = await online({ bridges: ["relay"], ...settings });
    hear(RELAY, line);
    expect(sent).toHaveLength(count);
  });
});

describe("loops", () => {
  /** Another bot answers each line of ours, until ours stops. */
  async function rally(reply, answer?, gap = 1000) {
    const bot = await online({}, answer);
    for (let turn = 0; turn < 200 && bot.sent.length === turn; turn++) {
      bot.hear("otherbot", reply(bot.sent.at(-1) ?? "hello there", turn));
      await bot.pass(gap);
    }
    return bot;
  }

  test("the same words over and over are damped, but not other words, other people, or for ever", async () => {
    const { sent, hear, ignored, pass } = await rally(() => "hello");
    expect([sent.length, ignored]).toEqual([11, [expect.stringContaining("loop")]]);
    hear("ann", "hello");
    expect(sent).toHaveLength(12);
    await pass(30_000);
    hear("otherbot", "hello");
    expect(sent).toHaveLength(13);
    const again = await rally(() => "hello");
    again.hear("otherbot", "something else");
    expect(again.sent.at(-1)).toBe("re something else");
  });

  test("so are a cycle, an echo that grows, and in the end any rally", async () => {
    expect((await rally((_, turn) => `line ${turn % 3}`)).sent.length).toBeLessThan(15);
    expect((await rally((last) => `you said ${last}`)).sent.length).toBeLessThan(15);
    expect((await rally((_, turn) => `count ${turn}`)).sent).toHaveLength(61);
  });

  test("a person who rolls the dice every few seconds is no loop", async () => {
    expect((await rally(() => "!roll", undefined, 6000)).ignored).toEqual([]);
  });
});

describe("floods", () => {
  test("a few dozen commands at once are all answered, in order", async () => {
    const { hear, pass, sent } = await online();
    const commands = Array.from({ length: 55 }, (_, n) => `!echo ${n}`);
    for (const command of commands) hear("ann", command);
    await pass(60_000);
    expect(sent).toEqual(commands.map((command) => `re ${command}`));
  });

  test("a flooder is cut off, and others go ahead of what they have piled up", async () => {
    const { hear, pass, sent, ignored } = await online();
    for (let n = 0; n < 5000; n++) hear("eve", `spam ${n}`);
    expect(ignored).toHaveLength(4940);
    await pass(5000);
    hear("ann", "one");
    hear("ann", "two");
    await pass(2000);
    expect(sent.slice(-2)).toEqual(["re one", "re two"]);
  });

  test("talk that the bot does not act on is no flood", async () => {
    const { hear, say, ignored } = await online({}, () => undefined);
    for (let n = 0; n < 50; n++) say("#general", "news");
    for (let n = 0; n < 500; n++) hear("ann", "chatter");
    expect(ignored).toEqual([]);
  });
});
