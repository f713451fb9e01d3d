import { afterAll, beforeAll, describe, expect } from "vitest";
import { startInspircd } from "../support/inspircd";
import { type IrcServer, startNgircd } from "../support/ngircd";
import { until } from "../support/until";
import { meet, person, startBot, test, unique } from "./irc-bot";

const servers = {} as Record<string, IrcServer>;
beforeAll(async () => {
  servers.ngircd = await startNgircd();
  servers.InspIRCd = await startInspircd();
});
afterAll(() => Promise.all(Object.values(servers).map((server) => server.stop())));

describe.each(["ngircd", "InspIRCd"])("on %s", (name) => {
  const port = () => servers[name].port;

  test("the bot hears a channel, a private message and /me, but no notice and not itself", async () => {
    const { ann, bot, channel } = await meet(port(), { answer: ({ what }) => (what === "ping" ? "pong" : undefined) });
    ann.say(channel, "\x02bold\x02 and \x034red");
    expect(await bot.messages.next()).toMatchObject({
      origin: { kind: "irc", id: "test", nick: bot.nick },
      who: { nick: ann.nick, address: ann.nick, user: expect.stringContaining("person"), rank: "op" },
      where: { kind: "channel", name: channel, address: channel },
      what: "\x02bold\x02 and \x034red",
    });
    ann.say(bot.nick.toUpperCase(), "ping");
    expect((await bot.messages.next()).where).toMatchObject({ kind: "private", name: ann.nick });
    expect(await ann.hear(bot.nick, ann.nick)).toBe("pong");

    ann.say(channel, "\x01ACTION waves\x01");
    ann.say(channel, "\x01ACTION forgets the end");
    expect(await bot.messages.next()).toMatchObject({ what: "waves", style: "action" });
    expect(await bot.messages.next()).toMatchObject({ what: "forgets the end", style: "action" });

    ann.send(`NOTICE ${channel} :ping`);
    expect(await bot.ignored.next()).toEqual({ what: "ping", reason: "Notices are never answered." });
    await bot.say(channel, "ping");
    await bot.say(bot.nick, "ping");
    await ann.hear(bot.nick, channel);
    ann.send(Buffer.from(`PRIVMSG ${channel} :un caf\xe9 \x80\r\n`, "latin1"));
    expect((await bot.messages.next()).what).toBe("un café €");
  });

  test("what the bot says arrives whole, and is never a second command", async () => {
    const { ann, bot, channel } = await meet(port());
    expect(await bot.say(channel, "one\r\nQUIT :two\n\n:three\0\x01VERSION\x01")).toEqual({ kind: "sent" });
    for (const line of ["one", "QUIT :two", ":threeVERSION"]) expect(await ann.hear(bot.nick)).toBe(line);
    await bot.say(channel, "dances\nPART #x", "action");
    expect(await ann.hear(bot.nick)).toBe("\x01ACTION dances\x01");
    expect(await ann.hear(bot.nick)).toBe("\x01ACTION PART #x\x01");
    await bot.say(ann.nick, "psst", "notice");
    expect((await ann.next("NOTICE", bot.nick)).text).toBe("psst");
    for (const target of [`${channel}\r\nQUIT`, `${channel},${ann.nick}`, "a b", ":x", "", "$*"])
      expect(await bot.say(target, "hi")).toMatchObject({
        kind: "dropped",
        reason: expect.stringContaining("not the name"),
      });

    for (const unit of ["x", "é", "👨‍👩‍👧"]) {
      ann.lines.clear();
      const text = unit.repeat(1200 / unit.length);
      await bot.say(channel, text);
      await until(() => ann.lines.all.map((line) => line.text).join("") === text);
      for (const line of ann.lines.all) expect(line.text.replaceAll(unit, "")).toBe("");
      const longest = Math.max(...ann.lines.all.map((line) => Buffer.byteLength(line.raw)));
      expect(longest).toBeLessThanOrEqual(510);
      expect(longest).toBeGreaterThan(510 - Buffer.byteLength(unit));
    }

    ann.say(bot.nick, "\x01VERSION\x01");
    ann.say(bot.nick, "\x01PING 12 34\x01");
    expect((await ann.next("NOTICE", bot.nick)).text).toBe("\x01VERSION Earshot\x01");
    expect((await ann.next("NOTICE", bot.nick)).text).toBe("\x01PING 12 34\x01");
    expect(bot.messages.all).toEqual([]);
  });

  test("what happens in a channel becomes events, and ranks follow", async () => {
    const { ann, bot, channel } = await meet(port());
    expect((await bot.events.next((event) => event.data.command === "366")).name).toBe("raw");
    const bob = await person(port(), "bob", { channels: [channel] });
    expect(await bot.event("join")).toMatchObject({ who: { nick: bob.nick }, where: { name: channel } });

    ann.send(`MODE ${channel} +vok ${bob.nick} ${bob.nick} sesame`);
    expect((await bot.event("mode")).data.changes).toContainEqual({ mode: "+o", argument: bob.nick });
    const robert = unique("Robert");
    bob.send(`NICK ${robert}`);
    expect(await bot.event("nick")).toMatchObject({ who: { nick: robert }, data: { old: bob.nick, new: robert } });
    bob.send(`TOPIC ${channel} :Lunch at noon`);
    expect(await bot.event("topic")).toMatchObject({ who: { rank: "op" }, what: "Lunch at noon" });
    bob.send(`MODE ${channel} -o ${robert}`);
    bob.send(`PART ${channel} :see you`);
    expect(await bot.event("part")).toMatchObject({ who: { rank: "voice" }, what: expect.stringContaining("see you") });

    await bob.join(channel, "sesame");
    await bob.quit("gone");
    const quit = await bot.event("quit");
    expect(quit).toMatchObject({ what: expect.stringContaining("gone"), data: { channels: [channel] } });
    expect(quit.who?.rank).toBeUndefined();

    ann.send(`KICK ${channel} ${bot.nick} :out`);
    expect((await bot.event("kick")).data).toEqual({
      channel,
      kicked: bot.nick,
      by: ann.nick,
      reason: "out",
      self: true,
    });
    expect((await bot.reaches("online")).places).toEqual([
      { name: channel, joined: false, reason: expect.stringContaining("kicked") },
    ]);
    expect(bot.events.all.filter((event) => event.who?.nick === bot.nick)).toEqual([]);
    expect(JSON.stringify([bot.events.all, bot.connection.raw()])).not.toContain("sesame");
  });

  test("commands are carried out, or refused in plain words", async () => {
    const { ann, bot, channel } = await meet(port());
    const { perform } = bot.connection;
    await expect(perform({ kind: "kick", channel, nick: ann.nick })).rejects.toThrow("not an operator");
    ann.send(`MODE ${channel} +o ${bot.nick}`);
    await bot.event("mode");
    await perform({ kind: "topic", channel, text: "new\r\nQUIT" });
    expect((await ann.next("TOPIC")).text).toBe("new QUIT");
    await perform({ kind: "mode", channel, mode: "+v", args: [ann.nick] });
    expect((await ann.next("MODE", bot.nick)).params).toEqual([channel, "+v", ann.nick]);
    await expect(perform({ kind: "nick", nick: ann.nick })).rejects.toThrow("taken");
    await expect(perform({ kind: "join", channel: "#a,0" })).rejects.toThrow("comma");
    await expect(perform({ kind: "remove-contact", jid: "a@example.org" })).rejects.toThrow("XMPP");
    await perform({ kind: "nick", nick: `${bot.nick}2` });
    await perform({ kind: "join", channel: "0" });
    await perform({ kind: "kick", channel, nick: ann.nick, reason: "bye" });
    expect((await ann.next("KICK", `${bot.nick}2`)).text).toBe("bye");
    await perform({ kind: "part", channel });
    expect(await bot.reaches("online")).toMatchObject({ nick: `${bot.nick}2`, places: [{ name: "#0", joined: true }] });
  });

  test("names are compared by the server's case mapping", async () => {
    const nick = unique("[Ann]");
    const { bot, channel } = await meet(port(), { ignore: [nick.replace("[Ann]", "{ann}")] });
    (await person(port(), "", { nick, channels: [channel] })).say(channel, "hello");
    if (name === "ngircd") expect((await bot.messages.next()).who.key).toBe(nick.toLowerCase());
    else await bot.ignored.next(({ what }) => what === "hello");
  });
});

test("InspIRCd shows the bot as a bot, and agrees to send it standard replies", async () => {
  const { ann, bot } = await meet(servers.InspIRCd.port);
  ann.send(`WHOIS ${bot.nick}`);
  expect((await ann.next("335")).text).toContain("is a bot");
  expect(bot.connection.raw().some(({ text }) => / ACK .*standard-replies/.test(text))).toBe(true);
  expect([bot.warnings.all, bot.events.all.filter(({ name }) => name === "mode")]).toEqual([[], []]);
});

describe("channels", () => {
  test("get their # and their key, and follow the settings without a new login", async () => {
    const { port } = servers.ngircd;
    const [open, keyed, later] = [unique("open"), unique("keyed"), unique("#later")];
    const ann = await person(port, "ann", { channels: [`#${open}`, `#${keyed}`, later] });
    ann.send(`MODE #${keyed} +k sesame`);
    await ann.next("MODE");
    const secrets = { [keyed]: "wrong" };
    const bot = startBot({ port, channels: [open, keyed], secrets });
    const early = bot.say(`#${open}`, "said before the join");
    expect(await bot.warnings.next()).toBe(`The bot is not in #${keyed}. The channel's key is wrong or missing.`);
    expect(await ann.hear(bot.nick)).toBe("said before the join");
    expect(await early).toEqual({ kind: "sent" });

    secrets[keyed] = "sesame";
    bot.connection.update({ account: { ...bot.account, channels: [keyed, later] }, nick: bot.nick });
    expect((await ann.next("PART", bot.nick)).params[0]).toBe(`#${open}`);
    await bot.settled();
    expect((await bot.reaches("online")).places.map((place) => place.name)).toEqual([`#${keyed}`, later]);
    expect(bot.events.all.filter((event) => event.name === "connect")).toHaveLength(1);
  });

  test("are all joined, however many", async () => {
    const channels = Array.from({ length: 45 }, (_, n) => `#${"long".repeat(10)}${n}`);
    const bot = await startBot({ port: servers.ngircd.port, channels }).settled();
    expect((await bot.reaches("online")).places).toHaveLength(45);
  });

  test("an invitation is followed only under the policy, and only from someone who is answered", async () => {
    const { port } = servers.ngircd;
    const [ann, eve] = [
      await person(port, "ann", { channels: ["#anns"] }),
      await person(port, "eve", { channels: ["#eves"] }),
    ];
    const shy = await startBot({ port }).settled();
    const keen = await startBot({ port, invitations: "accept", allow: [ann.nick] }).settled();
    ann.send(`INVITE ${shy.nick} #anns`);
    eve.send(`INVITE ${keen.nick} #eves`);
    expect((await shy.event("invite")).data).toEqual({ channel: "#anns" });
    await keen.ignored.next();
    ann.send(`INVITE ${keen.nick} #anns`);
    await ann.next("JOIN", keen.nick);
    expect((await keen.reaches("online")).places.map((place) => place.name)).toEqual(["#anns"]);
    expect((await shy.reaches("online")).places).toEqual([]);
  });

  test("a message for the operators is answered to the operators, and a refused line is reported", async () => {
    const { ann, bot, channel } = await meet(servers.InspIRCd.port, { answer: () => "between us" });
    ann.send(`MODE ${channel} +o ${bot.nick}`);
    ann.say(`@${channel}`, "secret");
    expect((await bot.messages.next()).where).toMatchObject({ name: channel, address: `@${channel}` });
    expect(await ann.hear(bot.nick, `@${channel}`)).toBe("between us");

    expect(await bot.say("nobody", "hi")).toMatchObject({ kind: "dropped", reason: expect.stringContaining("Nobody") });
    ann.send(`MODE ${channel} +m-o ${bot.nick}`);
    await bot.events.next((event) => event.name === "mode" && event.what?.startsWith("+m"));
    expect((await bot.say(channel, "muted")).kind).toBe("dropped");
  });

  test("a server without echoes still has its refusals logged", async () => {
    const bot = await startBot({ port: servers.ngircd.port }).settled();
    await bot.say("nobody", "hi");
    expect(await bot.warnings.next()).toContain("not delivered to nobody");
  });

  test.each([
    ["in a batch", []],
    ["with timestamps", ["ircv3_batch"]],
    ["with only an announcement", ["ircv3_batch", "ircv3_servertime"]],
  ])("history replayed %s is not heard", async (_, without) => {
    const server = await startInspircd({ without, config: '<module name="chanhistory">' });
    servers[unique("history")] = server;
    const ann = await person(server.port, "ann", { channels: ["#old"] });
    ann.send("MODE #old +H 10:1h");
    ann.say("#old", "yesterday's command");
    await ann.sync();
    const bot = await startBot({ port: server.port, channels: ["#old"] }).settled();
    await until(() => bot.connection.raw().some((line) => line.text.includes("yesterday's command")));
    await bot.say("#old", "here");
    await ann.hear(bot.nick);
    ann.say("#old", "today's");
    expect((await bot.messages.next()).what).toBe("today's");
    expect(JSON.stringify(bot.events.all)).not.toContain("yesterday");
  });
});

describe("the gate", () => {
  test("two bots that answer each other fall silent, and a person is still heard", async () => {
    const { port } = servers.ngircd;
    const answer = ({ what }) => (what === "hello" ? "hello" : what === "time?" ? "noon" : undefined);
    const { ann, bot, channel } = await meet(port, { answer });
    const other = await startBot({ port, channels: [channel], answer }).settled();
    await bot.say(channel, "hello");
    const damped = await until(() => bot.ignored.all[0] ?? other.ignored.all[0]);
    expect(damped.reason).toContain("loop");
    ann.say(channel, "time?");
    await ann.lines.next((line) => line.from === bot.nick && line.text === "noon");
    expect(ann.lines.all.filter((line) => line.text === "hello").length).toBeLessThan(26);
  });

  test("someone who floods a channel does not keep the others waiting", async () => {
    const { port } = servers.ngircd;
    const pace = { burst: undefined, linesPerSecond: undefined, needsAccounts: false };
    const { ann, bot, channel } = await meet(port, { ...pace, answer: ({ who }) => `hello ${who.nick}` });
    const eve = await person(port, "eve", { channels: [channel] });
    for (let n = 0; n < 200; n++) eve.say(channel, `spam ${n}`);
    expect((await bot.ignored.next(({ what }) => what === "spam 199")).reason).toContain("flooding");
    ann.lines.clear();
    ann.say(channel, "me too");
    await ann.lines.next((line) => line.text === `hello ${ann.nick}`);
    expect(ann.lines.all.filter((line) => line.from === bot.nick).length).toBeLessThan(10);
  });
});
