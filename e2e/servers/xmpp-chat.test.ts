import { xml } from "@xmpp/client";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { has } from "../support/installed";
import { type Prosody, startProsody } from "../support/prosody";
import { until } from "../support/until";
import { createStage, settle } from "./xmpp-bot";

describe.skipIf(!has("prosody"))("chatting through Prosody", () => {
  let server: Prosody;
  beforeAll(async () => {
    server = await startProsody();
  });
  afterAll(() => server.stop());

  it("hears a person, and answers the client that spoke", async () => {
    const stage = createStage(server);
    const [bot, ann] = [await stage.bot(), await stage.person("ann")];
    await ann.say(bot.jid, "echo <b> & 'you'");
    expect(await ann.hears()).toEqual({ from: `${bot.jid}/earshot`, text: "<b> & 'you'", type: "chat" });
    expect(await bot.messages.next()).toMatchObject({
      origin: { kind: "xmpp", id: "office", nick: "dewey" },
      who: { nick: ann.jid.split("@")[0], key: ann.jid, jid: ann.jid },
      where: { kind: "private", key: ann.jid, address: ann.fullJid },
    });
    expect(await bot.deliveries.next()).toEqual({ kind: "sent" });
  });

  it("knows /me both ways, and does not act on headlines or on its own account", async () => {
    const stage = createStage(server);
    const [bot, ann] = [await stage.bot(), await stage.person("ann")];
    await (await stage.person("bot", "phone")).say(`${bot.jid}/earshot`, "from my other client");
    await ann.send(xml("message", { to: bot.jid, type: "headline" }, xml("body", {}, "news")));
    await ann.say(bot.jid, "/me waves");
    expect(await bot.messages.next()).toMatchObject({ what: "waves", style: "action" });
    expect(bot.ignored.all).toEqual(["Notices are never answered."]);
    bot.say(ann.jid, "waves back", "action");
    await ann.hears("/me waves back");
  });

  it("cleans what would end the stream, and splits what is too long for it", async () => {
    const stage = createStage(server);
    const [bot, ann] = [await stage.bot(), await stage.person("ann")];
    bot.say(ann.jid, "\x0304,01red\x0f\0 \uFFFE\uD83Dok\nnext");
    await ann.hears("red ok\nnext");
    const long = "é&👨‍👩‍👧".repeat(12_000);
    bot.say(ann.jid, long);
    await until(() => bot.deliveries.all.length === 2);
    await ann.sync();
    expect(
      ann.messages
        .unread()
        .map(({ text }) => text)
        .join(""),
    ).toBe(long);
    await ann.say(bot.jid, "日本語".repeat(9000));
    await bot.hears("日本語".repeat(9000));
    expect(bot.events.all.map(({ name }) => name)).toEqual(["connect"]);
  });

  it("says why a message went nowhere", async () => {
    const bot = await createStage(server).bot();
    bot.say("not an address", "hi");
    expect(await bot.deliveries.next()).toEqual({
      kind: "dropped",
      reason: expect.stringContaining("not an XMPP address"),
    });
    bot.say("nobody@localhost", "hi");
    expect(await bot.warnings.next()).toContain("A message to nobody@localhost came back");
    expect(await bot.deliveries.next(({ kind }) => kind !== "waiting")).toEqual({
      kind: "dropped",
      reason: expect.stringContaining("It came back"),
    });
  });

  it("answers what came while it was away once, and dates it to when it was sent", async () => {
    const stage = createStage(server);
    const [bot, ann] = [await stage.bot(), await stage.person("ann")];
    await bot.connection.stop();
    await ann.say(bot.jid, "echo good morning");
    await ann.sync();
    bot.skip(3_600_000);
    bot.connection.start();
    expect((await bot.hears("echo good morning")).when).toBeLessThanOrEqual(Date.now());
    await ann.hears("good morning");
    await bot.connection.stop();
    const next = await stage.bot();
    await settle(ann, next);
    expect([next.messages.unread(), ann.messages.unread()]).toEqual([[], []]);
  });

  it("answers discovery, version and ping", async () => {
    const stage = createStage(server);
    const [bot, ann] = [await stage.bot(), await stage.person("ann")];
    const ask = (xmlns: string, name = "query") => ann.ask("get", `${bot.jid}/earshot`, xml(name, { xmlns }));
    const info = String(await ask("http://jabber.org/protocol/disco#info"));
    expect(info).toContain('type="bot"');
    expect(info).toContain('var="jabber:iq:version"');
    expect(String(await ask("jabber:iq:version"))).toMatch(/<name>Earshot<\/name><version>\d/);
    expect((await ask("urn:xmpp:ping", "ping")).attrs.type).toBe("result");
    const node = xml("query", { xmlns: "http://jabber.org/protocol/disco#info", node: "other" });
    await expect(ann.ask("get", `${bot.jid}/earshot`, node)).rejects.toMatchObject({ condition: "item-not-found" });
    await expect(ask("urn:example:unknown")).rejects.toMatchObject({ condition: "service-unavailable" });
  });

  it("gives one polite note about encrypted messages, and does not hear their stand-in text", async () => {
    const stage = createStage(server);
    const [bot, ann] = [await stage.bot(), await stage.person("ann")];
    const omemo = (...parts) => xml("encrypted", { xmlns: "eu.siacs.conversations.axolotl" }, xml("header"), parts);
    await ann.send(xml("message", { to: bot.jid, type: "chat" }, omemo()));
    await settle(ann, bot);
    expect(ann.messages.unread()).toEqual([]);
    await ann.send(xml("message", { to: bot.jid, type: "chat" }, omemo(xml("payload")), xml("body", {}, "echo OMEMO")));
    await ann.say(bot.jid, "?OTR:AAMG");
    await ann.hears(/cannot read/);
    await settle(ann, bot);
    expect([ann.messages.unread(), bot.messages.unread()]).toEqual([[], []]);
  });

  it("looks offline to someone outside `allow`", async () => {
    const stage = createStage(server);
    const [ann, eve] = [await stage.person("ann"), await stage.person("eve")];
    const bot = await stage.bot({ allow: [ann.jid], subscriptions: "accept", invitations: "accept" });
    const refusal = (resource: string, xmlns: string) =>
      eve.ask("get", `${bot.jid}/${resource}`, xml("query", { xmlns })).catch((error) => String(error.element));
    for (const xmlns of ["jabber:iq:version", "http://jabber.org/protocol/disco#info", "urn:xmpp:ping"])
      expect(await refusal("earshot", xmlns)).toBe(await refusal("not-there", xmlns));
    await eve.say(bot.jid, "echo hello");
    await eve.say(bot.jid, "?OTRv3?");
    await eve.presence(bot.jid, "subscribe");
    await eve.send(xml("message", { to: bot.jid }, xml("x", { xmlns: "jabber:x:conference", jid: stage.room("den") })));
    await eve.sync();
    await settle(ann, bot);
    const sent = bot.connection.raw().filter(({ direction, text }) => direction === "out" && !text.startsWith("<iq"));
    expect(sent.filter(({ text }) => text.includes(eve.jid) || text.includes("den-"))).toEqual([]);
    expect(bot.connection.roster()).toEqual({ contacts: [], requests: [] });
  });
});
