import { createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { freePort, listen } from "../support/ports";
import { startBot } from "./irc-bot";

/** The real servers send no standard reply to anything that a bot does. This one gives `answers` to whole lines. */
async function botOn(answers: Record<string, string | string[]>, { supports = "WHOX", ...options } = {}) {
  const got: string[] = [];
  const usual = (line: string) =>
    [
      [/^CAP LS.*/, "CAP * LS :echo-message standard-replies"],
      [/^CAP REQ (.*)/, "CAP * ACK $1"],
      [/^CAP END/, `001 bot :Welcome\r\n005 bot ${supports} :are supported\r\n422 bot :No MOTD`],
      [/^PING (.*)/, "PONG s.example $1"],
      [/^(JOIN|PRIVMSG) .*/, ":bot!bot@home $&"],
      [/^QUIT.*/, "ERROR :Bye"],
    ].flatMap(([pattern, answer]) => (pattern.test(line) ? line.replace(pattern, answer) : []));
  let client: Socket;
  const send = (...lines: string[]) => client.write(lines.map((line) => `${line}\r\n`).join(""));
  const server = createServer((socket) => {
    client = socket.on("error", () => {});
    createInterface(socket)
      .on("error", () => {})
      .on("line", (line) => got.push(line) && send(...[answers[line] ?? usual(line)].flat()));
  });
  const port = await freePort();
  await listen(server, port);
  onTestFinished(() => void server.close());
  return { bot: startBot({ port, nick: "bot", ...options }), got, send };
}

test("a line that fails is dropped with the server's words, and its neighbours are sent", async () => {
  const { bot, got } = await botOn({
    "PRIVMSG #a :rude": "FAIL PRIVMSG FILTERED :Mind your \x02words",
    "PRIVMSG ann :swallowed": [],
    "PRIVMSG bob :psst": "FAIL privmsg BLOCKED bob :Not listening",
    "PRIVMSG #a :odd": ["WARN PRIVMSG ODD #a :Odd", "FAIL TOPIC NO #a :No", ":bot!bot@home PRIVMSG #a :odd"],
  });
  await bot.settled();
  expect(got).toContain("CAP REQ :echo-message standard-replies");
  const [sent, dropped] = [{ kind: "sent" }, (reason) => ({ kind: "dropped", reason })];
  expect(await Promise.all(["one", "rude", "odd"].map((text) => bot.say("#a", text)))).toEqual([
    sent,
    dropped("It was not delivered to #a. The server said: “Mind your words”"),
    sent,
  ]);
  expect(await Promise.all([bot.say("ann", "swallowed"), bot.say("bob", "psst")])).toEqual([
    sent,
    dropped(expect.stringMatching(/to bob.*Not listening/)),
  ]);
});

test("of commands that are under way together, only the one that fails is refused", async () => {
  const { bot } = await botOn({ "TOPIC #b :new": "FAIL TOPIC LOCKED :It is locked", "TOPIC #c :new": "FAIL * X :No" });
  await bot.settled();
  const topic = (channel) => bot.connection.perform({ kind: "topic", channel, text: "new" }).catch(String);
  expect(await Promise.all(["#a", "#b", "#c"].map(topic))).toEqual([
    undefined,
    "Error: The server said: “It is locked”",
    undefined,
  ]);
});

test("a join that fails says why", async () => {
  const answers = { "JOIN #a,#b": ["FAIL JOIN RENAMED #a :It has moved", ":bot!bot@home JOIN #b"] };
  const { bot } = await botOn(answers, { channels: ["#a", "#b"] });
  await bot.warnings.next((text) => text === "The bot is not in #a. The server said: “It has moved”");
  await bot.say("#b", "here");
  expect((await bot.reaches("online")).places).toMatchObject([{ joined: false }, { name: "#b", joined: true }]);
});

test("a server that demands an account says so", async () => {
  const { bot } = await botOn({ "CAP END": "FAIL * ACCOUNT_REQUIRED :Members only" });
  expect((await bot.reaches("waiting")).failure).toMatchObject({
    step: "login",
    reason: expect.stringMatching(/log in to an account.*Members only/),
  });
});

test("every kind is logged, without secrets, and not again at once", async () => {
  const { bot, send } = await botOn({}, { allowPlaintext: true, secrets: { "server-password": "hunter22" } });
  await bot.settled();
  const failure = "FAIL AWAY TOO_LONG 200 :Too long";
  send(failure, failure, "FAIL", "WARN PASS WEAK :hunter22 is weak", "NOTE * RESTART :Back soon");
  await bot.warnings.next((text) => text.includes("Back soon"));
  expect(bot.warnings.all).toEqual([
    "The server reports a failure (AWAY 200): “Too long”",
    "The server has a warning (PASS): “******** is weak”",
    "The server has a note: “Back soon”",
  ]);
});

test.each([
  ["BOT=b", ["MODE bot +b", "JOIN #a"]],
  ["BOT", ["JOIN #a"]],
  ["WHOX", ["JOIN #a"]],
])("with %s, a login ends in %j", async (supports, lines) => {
  const { bot, got } = await botOn({}, { supports, channels: ["#a"] });
  await bot.settled();
  expect(got.filter((line) => /^(MODE|JOIN)/.test(line))).toEqual(lines);
});
