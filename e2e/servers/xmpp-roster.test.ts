import { xml } from "@xmpp/client";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createMemoryStore } from "../../core/store";
import { has } from "../support/installed";
import { type Prosody, startProsody } from "../support/prosody";
import { until } from "../support/until";
import { createStage, settle, startBot } from "./xmpp-bot";

describe.skipIf(!has("prosody"))("contacts on Prosody", () => {
  let server: Prosody;
  beforeAll(async () => {
    server = await startProsody();
  });
  afterAll(() => server.stop());

  async function befriend() {
    const stage = createStage(server);
    const [bot, ann] = [await stage.bot({ subscriptions: "accept", status: "Ask me" }), await stage.person("ann")];
    await ann.presence(bot.jid, "subscribe");
    await ann.sees(bot.jid, "subscribe");
    await ann.presence(bot.jid, "subscribed");
    await until(() => bot.contact(ann.jid)?.resources.length);
    return { stage, bot, ann };
  }
  const news = (bot) =>
    bot.events
      .unread()
      .map(({ name }) => name)
      .filter((name) => name !== "roster_update" && name !== "connect");

  it("accepts by policy: approves, adds them and asks in return", async () => {
    const { bot, ann } = await befriend();
    expect(bot.contact(ann.jid)).toMatchObject({
      subscription: "both",
      asked: false,
      resources: [{ name: "desk", show: "online" }],
    });
    expect(news(bot)).toEqual(["subscribe", "subscription_approval"]);
    expect((await bot.event("subscribe")).where).toMatchObject({ kind: "private", address: ann.jid });
    expect((await ann.sees(bot.jid)).getChildText("status")).toBe("Ask me");
    bot.update({ status: "Edited" });
    await ann.stanzas.next((stanza) => stanza.getChildText("status") === "Edited");
    await bot.connection.perform({ kind: "status", show: "away", text: "Lunch" });
    await ann.stanzas.next(
      (stanza) => stanza.getChildText("show") === "away" && stanza.getChildText("status") === "Lunch",
    );
  });

  it("declines by policy", async () => {
    const stage = createStage(server);
    const [bot, ann] = [await stage.bot({ subscriptions: "decline" }), await stage.person("ann")];
    await ann.presence(bot.jid, "subscribe");
    await ann.sees(bot.jid, "unsubscribed");
    expect([news(bot), bot.connection.roster()]).toEqual([[], { contacts: [], requests: [] }]);
  });

  it("keeps requests for the owner across a restart, and tells of one only once it is accepted", async () => {
    const [stage, store] = [createStage(server), createMemoryStore()];
    const first = await stage.bot({ store });
    const [ann, bob, cat] = [await stage.person("ann"), await stage.person("bob"), await stage.person("cat")];
    await ann.send(xml("presence", { to: first.jid, type: "subscribe" }, xml("status", {}, "It's Ann")));
    await first.warnings.next((text) => text.includes(`${ann.jid} asks to be a contact`));
    for (const other of [bob, cat]) await other.presence(first.jid, "subscribe");
    await until(() => first.connection.roster()?.requests.length === 3);
    await cat.presence(first.jid, "unsubscribe");
    await until(() => first.connection.roster()?.requests.length === 2);
    await first.connection.stop();

    const bot = startBot(stage.account({ store }));
    expect(bot.connection.roster()?.requests).toMatchObject([{ jid: ann.jid, message: "It's Ann" }, { jid: bob.jid }]);
    await bot.online();
    expect([news(first), news(bot), bot.warnings.all]).toEqual([[], [], []]);
    await bot.connection.perform({ kind: "answer-request", jid: ann.jid, accept: true });
    await bot.connection.perform({ kind: "answer-request", jid: bob.jid, accept: false });
    await ann.sees(bot.jid, "subscribed");
    await ann.sees(bot.jid, "subscribe");
    await bob.sees(bot.jid, "unsubscribed");
    expect(await bot.event("subscribe")).toMatchObject({ who: { jid: ann.jid }, what: "It's Ann" });
    expect([news(bot), bot.connection.roster()?.requests, store.list("xmpp-requests")]).toEqual([[], [], []]);
    await expect(bot.connection.perform({ kind: "answer-request", jid: cat.jid, accept: true })).rejects.toThrow(
      "No request",
    );
  });

  it("tells a refusal of its request from a later cancellation", async () => {
    const { stage, bot, ann } = await befriend();
    const bob = await stage.person("bob");
    bot.events.clear();
    await bot.connection.perform({ kind: "add-contact", jid: bob.jid, subscribe: true });
    await bob.sees(bot.jid, "subscribe");
    await bob.presence(bot.jid, "unsubscribed");
    expect((await bot.event("subscription_denial")).who?.jid).toBe(bob.jid);
    await ann.presence(bot.jid, "unsubscribed");
    await ann.presence(bot.jid, "unsubscribe");
    await bot.event("unsubscribe");
    await settle(ann, bot);
    expect(news(bot)).not.toContain("subscription_denial");
    expect(bot.contact(ann.jid)).toMatchObject({ subscription: "none", resources: [] });
  });

  it("adds, renames, regroups and removes, with the old and the new value", async () => {
    const stage = createStage(server);
    const [bot, ann] = [await stage.bot(), await stage.person("ann")];
    const { perform } = bot.connection;
    const update = async () => (await bot.event("roster_update")).data;
    await perform({
      kind: "add-contact",
      jid: ` ${ann.jid.toUpperCase()} `,
      name: "Ann",
      groups: ["Staff", " ", "Staff"],
      subscribe: false,
    });
    expect(await update()).toMatchObject({
      change: "add",
      old: null,
      new: { jid: ann.jid, groups: ["Staff"], asked: false },
    });
    await Promise.all([
      perform({ kind: "edit-contact", jid: ann.jid, name: "Annie" }),
      perform({ kind: "edit-contact", jid: ann.jid, groups: ["__proto__"] }),
    ]);
    expect(await update()).toMatchObject({ old: { name: "Ann" }, new: { name: "Annie", groups: ["Staff"] } });
    expect(await update()).toMatchObject({ new: { name: "Annie", groups: ["__proto__"] } });
    await ann.say(bot.jid, "hi");
    expect((await bot.hears("hi")).who).toMatchObject({ nick: "Annie", groups: ["__proto__"] });
    await perform({ kind: "remove-contact", jid: ann.jid });
    expect(await update()).toMatchObject({ change: "remove", old: { name: "Annie" }, new: null });
    await expect(perform({ kind: "remove-contact", jid: ann.jid })).rejects.toThrow("not one of the bot's contacts");
    await expect(perform({ kind: "add-contact", jid: "a b", subscribe: true })).rejects.toThrow("not an XMPP address");
    await expect(
      perform({ kind: "add-contact", jid: ann.jid, name: "x".repeat(300_000), subscribe: false }),
    ).rejects.toThrow("too long");
    await ann.sync();
    expect(ann.stanzas.all.some(({ attrs }) => attrs.type === "subscribe")).toBe(false);
  });

  it("tells of signons, changes and signoffs, but not of who was there before it", async () => {
    const { stage, bot, ann } = await befriend();
    await bot.connection.stop();
    expect(bot.contact(ann.jid)?.resources).toEqual([]);
    bot.events.clear();
    bot.connection.start();
    await bot.online();
    expect(bot.contact(ann.jid)?.resources).toHaveLength(1);
    await ann.setStatus("away");
    expect((await bot.event("status_change")).data).toEqual({ old: "online", new: "away" });
    await ann.setStatus("away", "Lunch");
    expect(await bot.event("status_message_change")).toMatchObject({ what: "Lunch", data: { old: "", new: "Lunch" } });
    await ann.stop();
    await bot.event("signoff");
    const desk = await stage.person("ann");
    expect(await bot.event("signon")).toMatchObject({ where: { address: ann.jid }, data: { resource: "desk" } });
    const phone = await stage.person("ann", "phone");
    await until(() => bot.contact(ann.jid)?.resources.length === 2);
    await desk.stop();
    await settle(phone, bot);
    expect(bot.contact(ann.jid)?.resources).toMatchObject([{ name: "phone" }]);
    expect(news(bot)).toEqual([]);
  });

  it("tells of a signon straight after its own login", async () => {
    const { stage, bot: first, ann } = await befriend();
    await ann.stop();
    await first.connection.stop();
    const bot = await stage.bot();
    await stage.person("ann");
    expect((await bot.event("signon")).who?.jid).toBe(ann.jid);
  });

  it("warns of contacts who can still see it although it no longer answers them", async () => {
    const { stage, bot: first, ann } = await befriend();
    await first.connection.stop();
    const bot = await stage.bot({ ignore: [ann.jid] });
    expect(bot.warnings.all).toEqual([expect.stringContaining(`does not answer ${ann.jid}`)]);
  });
});
