import { afterAll, beforeAll, describe, expect } from "vitest";
import { createMemoryStore } from "../../core/store";
import { startInspircd } from "../support/inspircd";
import { type IrcServer, startNgircd } from "../support/ngircd";
import { until } from "../support/until";
import { meet, person, proxyTo, startBot, test, unique } from "./irc-bot";

const OPERATOR = `<class name="all" commands="*" privs="*" usermodes="*" chanmodes="*"><type name="Admin" classes="all">
<oper name="root" password="root-pw" host="*@*" type="Admin">`;
let old: IrcServer;
let modern: IrcServer;

beforeAll(async () => {
  old = await startNgircd();
  modern = await startInspircd({ config: OPERATOR });
});
afterAll(() => Promise.all([old?.stop(), modern?.stop()]));

describe("coming back", () => {
  test("after failed first tries", async () => {
    const proxy = await proxyTo(old.port);
    proxy.refuse();
    const bot = startBot({ port: proxy.port });
    const first = await bot.reaches("waiting");
    expect(first.failure.step).toBe("connect");
    await until(() => bot.connection.state.kind === "waiting" && bot.connection.state.nextTry > first.nextTry);
    await proxy.restore();
    await bot.reaches("online");
  });

  test("after a cut, to every channel, with what was said meanwhile", async () => {
    const proxy = await proxyTo(old.port);
    const [listed, joined, left] = [unique("#a"), unique("#b"), unique("#c")];
    const ann = await person(old.port, "ann", { channels: [listed, joined] });
    ann.send(`MODE ${joined} +nk sesame`);
    await ann.next("MODE");
    const bot = await startBot({ port: proxy.port, channels: [listed, left] }).settled();
    await expect(bot.connection.perform({ kind: "join", channel: joined })).rejects.toThrow("key is wrong");
    await bot.connection.perform({ kind: "join", channel: joined, key: "sesame" });
    await bot.connection.perform({ kind: "part", channel: left });
    await bot.event("connect");

    proxy.cut();
    expect((await bot.event("disconnect")).what).toContain("closed the connection");
    const held = bot.say(joined, "while you were out");
    await bot.event("connect");
    expect(await ann.hear(bot.nick, joined)).toBe("while you were out");
    expect(await held).toEqual({ kind: "sent" });
    await bot.settled();
    expect((await bot.reaches("online")).places.map((place) => place.name)).toEqual([listed, joined]);
  });

  test("after the bot restarts, to where commands and invitations had taken it", async () => {
    const [listed, left, joined, invited, locked] = ["#a", "#b", "#c", "#d", "#e"].map(unique);
    const ann = await person(old.port, "ann", { channels: [invited, locked] });
    ann.send(`MODE ${locked} +k sesame`);
    await ann.next("MODE");
    const settings = { port: old.port, channels: [listed, left], store: createMemoryStore() };
    const first = await startBot({ ...settings, invitations: "accept" }).settled();
    await first.connection.perform({ kind: "join", channel: joined, key: "unneeded" });
    await first.connection.perform({ kind: "part", channel: left });
    await expect(first.connection.perform({ kind: "join", channel: locked })).rejects.toThrow("key is wrong");
    ann.send(`INVITE ${first.nick} ${invited}`);
    await ann.next("JOIN", first.nick);
    await first.connection.stop();

    const second = await startBot(settings).settled();
    expect((await second.reaches("online")).places.map(({ name }) => name)).toEqual([listed, joined, invited]);
    expect(JSON.stringify(settings.store.list("irc-places"))).not.toContain("unneeded");
  });

  test("after the server restarts", async () => {
    const bot = await startBot({ port: old.port, channels: ["#general"] }).settled();
    await old.halt();
    await bot.reaches("waiting");
    await old.restart();
    await bot.settled();
    (await person(old.port, "ann", { channels: ["#general"] })).say("#general", "back?");
    expect((await bot.messages.next()).what).toBe("back?");
  });

  test("after a silent link, saying again what the server never confirmed, once and in order", async () => {
    const proxy = await proxyTo(modern.port);
    const { ann, bot, channel } = await meet(modern.port, { port: proxy.port });
    await bot.say(channel, "one");
    proxy.swallow();
    const delivery = bot.say(channel, "two\nthree");
    bot.skip(10_000);
    await until(() => /three\r\nPING/.test(proxy.sent()));
    bot.skip(30_000);
    expect((await bot.event("disconnect")).what).toBe("The server stopped answering.");
    proxy.cut();
    await proxy.restore();
    expect(await delivery).toEqual({ kind: "sent" });
    await ann.sync();
    const said = ann.lines.all.filter((line) => line.command === "PRIVMSG").map((line) => line.text);
    expect(said).toEqual(["one", "two", "three"]);
  });

  test("a quiet link is pinged and kept, however slow; after sleep, a dead one is found at once", async () => {
    const proxy = await proxyTo(old.port);
    const bot = await startBot({ port: proxy.port }).settled();
    const pongs = () => bot.connection.raw().filter((line) => line.text.includes(" PONG ")).length;
    proxy.delay(200);
    for (const count of [1, 2]) {
      bot.skip(30_000);
      await until(() => pongs() === count);
    }
    expect(proxy.accepted).toBe(1);

    proxy.swallow();
    await bot.say("#anywhere", "into the void");
    bot.connection.wake();
    bot.skip(10_000);
    await bot.event("disconnect");
    expect(await bot.warnings.next()).toContain("may not have arrived");
  });

  test.each([false, true])("a server that accepts and says nothing is given up on (TLS: %s)", async (tls) => {
    const proxy = await proxyTo(old.port);
    proxy.swallow();
    const bot = startBot({ port: proxy.port, tls });
    await until(() => proxy.swallowed > 0);
    bot.skip(45_000);
    expect((await bot.reaches("waiting")).failure).toMatchObject({
      step: tls ? "encrypt" : "login",
      reason: expect.stringContaining("localhost did not answer in time."),
    });
  });

  test("stopping leaves no socket, on a dead link or halfway through a login", async () => {
    const proxy = await proxyTo(old.port);
    const online = await startBot({ port: proxy.port }).settled();
    proxy.swallow();
    const connecting = startBot({ port: proxy.port });
    const held = connecting.say("#general", "never");
    await until(() => proxy.open === 2);
    await Promise.all([online.connection.stop(), connecting.connection.stop()]);
    await until(() => proxy.open === 0);
    expect((await held).kind).toBe("dropped");
    expect(connecting.connection.state).toEqual({ kind: "offline" });
  });
});

test("a kill is survived, but being replaced or banned stops the tries", async () => {
  const bot = startBot({ port: modern.port, user: "outlaw" });
  const root = await person(modern.port, "root");
  root.send("OPER root root-pw");
  await root.next("381");
  await bot.event("connect");
  root.send(`KILL ${bot.nick} :testing`);
  expect((await bot.event("disconnect")).data.final).toBe(false);
  await bot.event("connect");

  root.send(`KILL ${bot.nick} :GHOST command used by dewey_`);
  expect((await bot.reaches("stopped")).failure.reason).toContain("Another login");
  root.send("KLINE outlaw@* 1h :Go away");
  await root.sync();
  bot.connection.start();
  expect((await bot.reaches("stopped")).failure.reason).toContain("banned");
});

describe("a taken nick", () => {
  // Less patient than the regular check, which would otherwise hide a missed cue.
  const regained = (bot) => until(() => bot.connection.state.nick === bot.nick, "the nick", 20_000);

  test.each(["QUIT", "NICK elsewhere"])("is taken back at its holder's %s", async (farewell) => {
    const channel = unique("#c");
    const holder = await person(old.port, "dewey", { channels: [channel] });
    const bot = await startBot({ port: old.port, nick: holder.nick, channels: [channel] }).settled();
    holder.say(`${bot.nick}_`, "who are you?");
    expect((await bot.messages.next()).origin).toMatchObject({ nick: `${bot.nick}_` });
    holder.send(farewell);
    await regained(bot);
  });

  test("is watched through MONITOR, where the holder is out of sight", async () => {
    const holder = await person(modern.port, "dewey");
    const bot = await startBot({ port: modern.port, nick: holder.nick }).settled();
    await holder.quit();
    await regained(bot);
    expect(bot.connection.raw().some((line) => line.text.startsWith("ISON"))).toBe(false);
  });

  test("is looked for every 30 seconds otherwise, even at the longest length", async () => {
    const holder = await person(old.port, "d".repeat(25));
    const bot = await startBot({ port: old.port, nick: holder.nick }).settled();
    await holder.quit();
    expect((await bot.reaches("online")).nick).not.toBe(bot.nick);
    bot.skip(30_000);
    await regained(bot);
  });
});
