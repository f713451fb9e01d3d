import { xml } from "@xmpp/client";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { createMemoryStore } from "../../core/store";
import { has } from "../support/installed";
import { type Prosody, startProsody } from "../support/prosody";
import { until } from "../support/until";
import { createStage, settle, startBot } from "./xmpp-bot";

describe.skipIf(!has("prosody"))("rooms on Prosody", () => {
  let server: Prosody;
  beforeAll(async () => {
    server = await startProsody();
  });
  afterAll(() => server.stop());

  async function meet(options = {}) {
    const stage = createStage(server);
    const [room, ann] = [stage.room("lunch"), await stage.person("ann")];
    await ann.join(room, "ann");
    return { stage, room, ann, bot: await stage.bot({ rooms: [room], ...options }) };
  }

  it("answers people, but neither history nor itself", async () => {
    const stage = createStage(server);
    const [room, ann] = [stage.room("lunch"), await stage.person("ann")];
    await ann.join(room, "ann");
    await ann.sayInRoom(room, "echo history");
    await ann.send(xml("message", { to: room, type: "groupchat" }, xml("subject", {}, "Old topic")));
    await ann.sync();
    const bot = await stage.bot({ rooms: [room] });
    await ann.sayInRoom(room, "echo echo now");
    expect(await ann.hears()).toEqual({ from: `${room}/dewey`, text: "echo now", type: "groupchat" });
    await settle(ann, bot);
    expect(bot.messages.unread()).toMatchObject([
      {
        who: { nick: "ann", key: `${room}/ann`, rank: "owner", jid: undefined },
        where: { kind: "channel", name: room },
      },
    ]);
    expect(bot.events.all.map(({ name }) => name)).toEqual(["connect"]);
  });

  it("takes the occupant as the sender of a private message, whatever their nick looks like", async () => {
    const { stage, room, bot } = await meet();
    const eve = await stage.person("eve");
    await eve.join(room, "ann@localhost/desk");
    await eve.say(`${room}/dewey`, "echo psst");
    expect(await eve.hears()).toEqual({ from: `${room}/dewey`, text: "psst", type: "chat" });
    expect(await bot.hears("echo psst")).toMatchObject({
      who: { nick: "ann@localhost/desk", key: `${room}/ann@localhost/desk`, jid: undefined },
      where: { kind: "private", address: `${room}/ann@localhost/desk` },
    });
  });

  it("knows real addresses and roster groups where the room shows them", async () => {
    const { stage, room, ann, bot } = await meet();
    await ann.configure(room, { whois: "anyone" });
    const bob = await stage.person("bob");
    await bot.connection.perform({ kind: "add-contact", jid: bob.jid, groups: ["Staff"], subscribe: false });
    await bob.join(room, "bobby");
    await bob.sayInRoom(room, "hi");
    expect((await bot.hears("hi")).who).toMatchObject({
      nick: "bobby",
      jid: bob.jid,
      groups: ["Staff"],
      rank: undefined,
    });
  });

  it("uses another nick while its own is taken, and then takes it back", async () => {
    const { stage, bot } = await meet();
    const [room, eve] = [stage.room("tea"), await stage.person("eve")];
    await eve.join(room, "dewey");
    await bot.connection.perform({ kind: "join", channel: room });
    await eve.sayInRoom(room, "echo mine");
    expect((await eve.hears("mine")).from).toBe(`${room}/dewey_`);
    expect((await bot.hears("echo mine")).origin).toMatchObject({ nick: "dewey_" });
    await eve.leave(room);
    // The bot is alone when it renames itself, which makes Prosody forget the room.
    await until(() => bot.connection.raw().some(({ text }) => text.includes('code="303"')));
    await eve.join(room, "eve");
    await eve.sees(`${room}/dewey`);
    await eve.sayInRoom(room, "echo yours");
    expect((await eve.hears("yours")).from).toBe(`${room}/dewey`);
  });

  it("says that a room needs a password, and joins once it has one", async () => {
    const stage = createStage(server);
    const [room, ann, keys] = [stage.room("vault"), await stage.person("ann"), new Map()];
    await ann.join(room);
    await ann.configure(room, { roomsecret: "s3same" });
    const bot = await stage.bot({ rooms: [room], keys });
    expect(bot.place(room)).toMatchObject({ joined: false, reason: expect.stringContaining("needs a password") });
    bot.say(room, "let me in");
    expect(await bot.deliveries.next()).toEqual({
      kind: "dropped",
      reason: expect.stringContaining("needs a password"),
    });
    await expect(bot.connection.perform({ kind: "join", channel: room, key: "wrong" })).rejects.toThrow("password");
    keys.set(room, "s3same");
    bot.update({});
    await ann.sees(`${room}/dewey`);
    expect(JSON.stringify(bot.connection.raw())).not.toContain("s3same");
  });

  it("tells of joins, nicks, topics, kicks and parts", async () => {
    const { stage, room, ann, bot } = await meet();
    const bob = await stage.person("bob");
    await bob.join(room, "bob");
    expect(await bot.event("join")).toMatchObject({
      who: { nick: "bob" },
      where: { address: room },
      data: { channel: room },
    });
    await bob.send(xml("presence", { to: `${room}/bob` }, xml("show", {}, "away")));
    await bob.send(xml("presence", { to: `${room}/rob` }));
    expect((await bot.event("nick")).data).toMatchObject({ old: "bob", new: "rob" });
    await ann.send(xml("message", { to: room, type: "groupchat" }, xml("subject", {}, "Soup")));
    expect(await bot.event("topic")).toMatchObject({ who: { nick: "ann" }, what: "Soup", data: { topic: "Soup" } });
    const kick = (nick: string) =>
      ann.ask(
        "set",
        room,
        xml(
          "query",
          { xmlns: "http://jabber.org/protocol/muc#admin" },
          xml("item", { nick, role: "none" }, xml("reason", {}, "Out")),
        ),
      );
    await kick("rob");
    expect((await bot.event("kick")).data).toMatchObject({ kicked: "rob", by: "ann", reason: "Out", self: false });
    await bob.join(room, "bob");
    await bot.event("join");
    await bob.leave(room);
    expect((await bot.event("part")).who?.nick).toBe("bob");
    await kick("dewey");
    expect((await bot.event("kick")).data).toMatchObject({ kicked: "dewey", self: true });
    bot.connection.wake();
    await settle(ann, bot);
    expect(bot.place(room)).toMatchObject({ joined: false, reason: expect.stringContaining("kicked by ann") });
    expect(bot.events.unread().map(({ name }) => name)).toEqual(["connect"]);
  });

  it("sets topics, voices, kicks, renames itself and leaves, or says why it may not", async () => {
    const { stage, room: hers, ann, bot } = await meet();
    const room = stage.room("own");
    const { perform } = bot.connection;
    await expect(perform({ kind: "topic", channel: hers, text: "Mine" })).rejects.toThrow("not allowed");
    await expect(perform({ kind: "kick", channel: hers, nick: "ann" })).rejects.toThrow("ann could not be kicked");
    await expect(perform({ kind: "join", channel: ann.jid })).rejects.toThrow("is not a room");
    await perform({ kind: "join", channel: room });
    await ann.join(room, "ann");
    await perform({ kind: "topic", channel: room, text: "Soup" });
    await ann.stanzas.next((stanza) => stanza.getChildText("subject") === "Soup");
    await perform({ kind: "mode", channel: room, mode: "-v", args: ["ann"] });
    await ann.stanzas.next((stanza) => String(stanza).includes('role="visitor"'));
    await expect(perform({ kind: "mode", channel: room, mode: "+m", args: [] })).rejects.toThrow("only the modes");
    await perform({ kind: "kick", channel: room, nick: "ann" });
    await ann.sees(`${room}/ann`, "unavailable");
    await perform({ kind: "nick", nick: "huey" });
    await ann.sees(`${hers}/huey`);
    await perform({ kind: "part", channel: hers, reason: "Bye" });
    expect((await ann.sees(`${hers}/huey`, "unavailable")).getChildText("status")).toBe("Bye");
    expect(bot.place(hers)).toBeUndefined();
  });

  it("follows edits of its rooms and nick without logging in again", async () => {
    const { stage, room, ann, bot } = await meet();
    const tea = stage.room("tea");
    await ann.join(tea);
    bot.update({ rooms: [tea], nick: "louie" });
    await ann.sees(`${tea}/louie`);
    await ann.sees(`${room}/dewey`, "unavailable");
    await until(() => bot.place(tea)?.joined);
    expect(bot.place(room)).toBeUndefined();
    expect(bot.events.all.filter(({ name }) => name === "connect")).toHaveLength(1);
  });

  it("follows invitations only under its policy, and returns to those rooms", async () => {
    const { stage, ann, bot } = await meet();
    const [direct, mediated] = [stage.room("direct"), stage.room("mediated")];
    for (const room of [direct, mediated]) {
      await ann.join(room, "ann");
      await ann.configure(room, { roomsecret: "s3same", whois: "anyone" });
    }
    const invite = () =>
      ann.send(
        xml("message", { to: bot.jid }, xml("x", { xmlns: "jabber:x:conference", jid: direct, password: "s3same" })),
      );
    await invite();
    expect(await bot.event("invite")).toMatchObject({
      who: { jid: ann.jid },
      data: { channel: direct, accepted: false },
    });
    expect(bot.place(direct)).toBeUndefined();
    bot.update({ invitations: "accept", allow: [ann.jid] });
    await invite();
    await ann.send(
      xml(
        "message",
        { to: mediated },
        xml("x", { xmlns: "http://jabber.org/protocol/muc#user" }, xml("invite", { to: bot.jid })),
      ),
    );
    for (const room of [direct, mediated]) await ann.sees(`${room}/dewey`);
    expect(JSON.stringify(bot.connection.raw())).not.toContain("s3same");
    expect(bot.messages.all).toEqual([]);
    await bot.connection.stop();
    bot.connection.start();
    for (const room of [direct, mediated]) await ann.sees(`${room}/dewey`);
  });

  it("is back, after a restart, where commands and invitations had taken it", async () => {
    const stage = createStage(server);
    const ann = await stage.person("ann");
    const [listed, left, joined, invited, locked, closed] = [..."abcdef"].map(stage.room);
    for (const room of [locked, closed]) await ann.join(room);
    await ann.configure(locked, { roomsecret: "s3same" });
    const store = createMemoryStore();
    const first = await stage.bot({ rooms: [listed, left], invitations: "accept", store });
    await first.connection.perform({ kind: "join", channel: joined, key: "unneeded" });
    await first.connection.perform({ kind: "join", channel: closed });
    await first.connection.perform({ kind: "part", channel: left });
    await expect(first.connection.perform({ kind: "join", channel: locked })).rejects.toThrow("password");
    await ann.send(xml("message", { to: first.jid }, xml("x", { xmlns: "jabber:x:conference", jid: invited })));
    await ann.ask("set", closed, xml("query", { xmlns: "http://jabber.org/protocol/muc#owner" }, xml("destroy")));
    await until(() => first.place(invited)?.joined && first.place(closed)?.reason);
    await first.connection.stop();

    const second = startBot(stage.account({ rooms: [listed, left], store }));
    await until(() => [listed, joined, invited].every((room) => second.place(room)?.joined));
    expect([left, locked, closed].map(second.place)).toEqual([undefined, undefined, undefined]);
    expect(JSON.stringify(store.list("xmpp-places"))).not.toContain("unneeded");
  });

  it("says why `allow` fits nobody in a room that hides addresses, and the remedy works", async () => {
    const { stage, room, ann, bot } = await meet({ allow: ["*@localhost"] });
    const remedy = `add “${room}/*”`;
    expect(await bot.warnings.next()).toContain(remedy);
    await ann.sayInRoom(room, "echo unheard");
    expect(await bot.ignored.next()).toContain(remedy);
    await bot.connection.stop();
    bot.connection.start();
    await until(() => bot.place(room)?.joined);
    const open = stage.room("open");
    await ann.join(open);
    await ann.configure(open, { whois: "anyone" });
    for (const channel of [open, stage.room("own")]) await bot.connection.perform({ kind: "join", channel });
    expect(bot.warnings.all).toHaveLength(1);
    bot.update({ allow: ["*@localhost", `${room}/*`] });
    await ann.sayInRoom(room, "echo heard");
    await ann.hears("heard");
  });

  it("unlocks a room that it has created", async () => {
    const locking = await startProsody({ roomConfig: "muc_room_locking = true" });
    onTestFinished(locking.stop);
    const stage = createStage(locking);
    const [bot, ann] = [await stage.bot({ rooms: [stage.room("new")] }), await stage.person("ann")];
    await settle(ann, bot);
    await ann.join(stage.room("new"), "ann");
    expect((await bot.event("join")).who?.nick).toBe("ann");
  });
});
