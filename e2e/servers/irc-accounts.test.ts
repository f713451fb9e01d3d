import { expect, onTestFinished } from "vitest";
import { startInspircd } from "../support/inspircd";
import { startNgircd } from "../support/ngircd";
import { meet, person, proxyTo, test, unique } from "./irc-bot";

const sent = (bot, start) =>
  bot.connection.raw().filter((line) => line.direction === "out" && line.text.startsWith(start));

test.each([
  ["account-tag", [], 0],
  ["account-notify and WHOX", ["ircv3_accounttag"], 1],
  ["WHOX alone", ["ircv3_accounttag", "ircv3"], undefined],
])("with %s, a sender's account is the one that they have at that moment", async (_, without, questions) => {
  const server = await startInspircd({ anope: true, without });
  onTestFinished(() => server.stop());
  const { ann, bot, channel } = await meet(server.port);
  async function accountOf(who, to = channel) {
    who.say(to, "who am I?");
    return (await bot.messages.next()).who.account;
  }
  expect(await accountOf(ann)).toBeUndefined();
  await ann.register("s3cret-pw");
  expect(await accountOf(ann)).toBe(ann.nick);
  ann.say("NickServ", "LOGOUT");
  await ann.next("901");
  expect(await accountOf(ann)).toBeUndefined();
  ann.say("NickServ", "IDENTIFY s3cret-pw");
  await ann.next("900");
  expect(await accountOf(ann)).toBe(ann.nick);
  if (questions !== undefined) expect(sent(bot, "WHO")).toHaveLength(questions);

  // Out of the bot's sight, the nick changes hands.
  const eve = await person(server.port, "eve");
  ann.send(`PART ${channel}`);
  expect(await accountOf(ann, bot.nick)).toBe(ann.nick);
  await ann.quit();
  eve.send(`NICK ${ann.nick}`);
  expect(await accountOf(eve, bot.nick)).toBeUndefined();

  bot.connection.update({ account: { ...bot.account, allow: [`account:${ann.nick}`] }, nick: bot.nick });
  eve.say(bot.nick, "let me in");
  expect((await bot.ignored.next(({ what }) => what === "let me in")).reason).toContain("Only answer");
});

test("an old server is asked by WHOIS, once for a burst, and the messages keep their order", async () => {
  const server = await startNgircd();
  onTestFinished(() => server.stop());
  const proxy = await proxyTo(server.port);
  const { ann, bot, channel } = await meet(server.port, { port: proxy.port });
  const texts = Array.from({ length: 20 }, () => unique("line"));
  proxy.delay(300);
  for (const text of texts) ann.say(channel, text);
  for (const text of texts) expect((await bot.messages.next()).what).toBe(text);
  expect(sent(bot, "WHOIS").length).toBeGreaterThan(0);
  expect(sent(bot, "WHOIS").length).toBeLessThan(10);
  expect(bot.messages.all.some((message) => message.who.account)).toBe(false);

  const carefree = await meet(server.port, { needsAccounts: false });
  carefree.ann.say(carefree.channel, "hello");
  await carefree.bot.messages.next();
  expect(sent(carefree.bot, "WHOIS")).toEqual([]);
});
