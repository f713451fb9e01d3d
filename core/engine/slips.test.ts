import { describe, expect, test } from "vitest";
import { applyFix, copyOf } from "../edit/fix";
import { explainError } from "../templates/errors";
import { compileProgram } from "./program";
import { NO_SCRIPTS, programOf, rigOf } from "./testing";

/** The bot after the first fix of its only problem, which must leave it with none. */
function mended(yaml, words) {
  const { bot, problems } = programOf(yaml);
  expect(problems).toMatchObject([{ message: expect.stringContaining(words) }]);
  const copy = copyOf(bot);
  applyFix(copy, problems[0].fixes[0]);
  expect(compileProgram(copy, { scripts: NO_SCRIPTS }).problems).toEqual([]);
  return copy;
}

describe("a command written with its prefix", () => {
  const botWith = (more) => `listeners: [{ id: a, commands: ["!roll :n"], do: [reply: "{{ n }}"], ${more} }]`;
  const inChannel = { where: "#general" };

  test("is the same command as without", () => {
    const { say } = rigOf(botWith(""));
    expect([...say("roll 1"), ...say("!roll 2")]).toEqual(["1", "2"]);
    for (const text of ["!roll 3", "dewey: roll 3", "dewey: !roll 3"]) expect(say(text, inChannel)).toEqual(["3"]);
    expect(say("roll 4", inChannel)).toEqual([]);
    expect(say("help")[0]).toContain("I understand !roll <n>.");
  });

  test("still needs it where the listener asks for none", () => {
    const { say } = rigOf(botWith("prefix: false"));
    expect([say("!roll 1", inChannel), say("roll 2", inChannel)]).toEqual([["1"], []]);
  });

  test("keeps a sign that is not the prefix, and letters that are", () => {
    expect(rigOf(`prefix: .\n${botWith("")}`).say("roll 1")).toEqual([]);
    expect(rigOf("prefix: r\nlisteners: [{ id: a, commands: [roll], do: [reply: hi] }]").say("oll")).toEqual([]);
  });
});

describe("speaking where the bot is not", () => {
  const botWith = (to, more = "", step = "") => `
accounts:
  net: { protocol: irc, host: irc.example.org, channels: [Dev], ${more} }
  office: { protocol: xmpp, jid: bot@example.org, rooms: [lunch@conference.example.org] }
listeners: [{ id: a, phrases: [hi], do: [say: { to: "${to}", text: hi }, ${step}] }]`;

  test("a channel or room that no account lists can be joined with a click", () => {
    expect(mended(botWith("net/#ops"), "does not join #ops").accounts.net.channels).toEqual(["Dev", "#ops"]);
    expect(mended(botWith("team@conference.example.org"), "does not join").accounts.office.rooms).toHaveLength(2);
  });

  test("a channel without its # would be a person", () => {
    expect(mended(botWith("net/dev"), "a person called dev").listeners[0].do[0].say.to).toBe("net/#dev");
  });

  test("an IRC account without a list is left alone", () => {
    expect(programOf(botWith("#ops").replace("channels: [Dev],", "")).problems).toEqual([]);
  });

  test.each([
    ["#DEV"],
    ["net/ann"],
    ["#{{ who }}"],
    ["office/Lunch@conference.example.org"],
    ["office/ann@example.org"],
    ["office/team@conference.example.org/ann"],
    ["#ops", "invitations: accept"],
    ["#ops", "", "join: '#ops'"],
  ])("%s is fine %s %s", (...parts) => {
    expect(programOf(botWith(...parts)).problems).toEqual([]);
  });
});

test("a port typed after the server's name moves to its own setting", () => {
  const yaml = "accounts: { net: { protocol: irc, host: 'irc.example.org:7000', nick: dew } }\nlisteners: []";
  expect(mended(yaml, "The port, 7000").accounts.net).toEqual({
    protocol: "irc",
    host: "irc.example.org",
    port: 7000,
    nick: "dew",
  });
});

test("a reason that is a sentence gets no second full stop", () => {
  expect(explainError(new Error("The secret is not set.")).message).toMatch(/not set\.$/);
});
