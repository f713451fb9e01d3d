import { xml } from "@xmpp/client";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { has } from "../support/installed";
import { type Prosody, startProsody } from "../support/prosody";
import { startProxy } from "../support/proxy";
import { until } from "../support/until";
import { createStage, settle, startBot } from "./xmpp-bot";

describe.skipIf(!has("prosody"))("a bad link to Prosody", () => {
  let server: Prosody;
  beforeAll(async () => {
    server = await startProsody();
  });
  afterAll(() => server.stop());

  it.each(["up", "down", "both"] as const)("answers once what was swallowed (%s) before a cut", async (direction) => {
    const stage = createStage(server);
    const room = stage.room("lunch");
    const ann = await stage.person("ann");
    await ann.join(room);
    const { bot, proxy } = await stage.botBehindProxy({ rooms: [room] });
    await settle(ann, bot);
    proxy.swallow(direction);
    bot.say(ann.jid, "unasked");
    // Without ids, so that only the count of stanzas can keep them from being heard twice.
    await ann.send(xml("message", { to: bot.jid, type: "chat" }, xml("body", {}, "echo private")));
    await ann.send(xml("message", { to: room, type: "groupchat" }, xml("body", {}, "echo public")));
    await ann.sync();
    await until(() => proxy.swallowed > 0);
    expect(bot.deliveries.all.length).toBeLessThanOrEqual(1);
    await proxy.restore();
    proxy.cut();
    expect(await bot.reconnect()).toBe(true);
    await settle(ann, bot);
    expect(
      ann.messages
        .unread()
        .map(({ text }) => text)
        .sort(),
    ).toEqual(["private", "public", "unasked"]);
    await until(() => bot.deliveries.all.filter(({ kind }) => kind === "sent").length === 5);
  });

  it("answers 300 messages exactly once and in order across 15 cuts", async () => {
    const stage = createStage(server);
    const ann = await stage.person("ann");
    const { bot, proxy } = await stage.botBehindProxy();
    const sent: string[] = [];
    for (let round = 0; round < 15; round++) {
      proxy.delay(round % 4);
      for (let n = 0; n < 20; n++) {
        sent.push(`${round}.${n}`);
        await ann.send(xml("message", { to: bot.jid, type: "chat" }, xml("body", {}, `echo ${round}.${n}`)));
        if (n === round) await ann.sync().then(proxy.cut);
      }
      expect(await bot.reconnect()).toBe(true);
    }
    await settle(ann, bot);
    expect(ann.messages.unread().map(({ text }) => text)).toEqual(sent);
  });

  it("does not give its real address away in a reply that it sends to a room again", async () => {
    const stage = createStage(server);
    const [room, ann] = [stage.room("lunch"), await stage.person("ann")];
    await ann.join(room);
    const { bot, proxy } = await stage.botBehindProxy({ rooms: [room] });
    proxy.swallow("up");
    bot.say(room, "again");
    await until(() => proxy.swallowed > 0);
    await proxy.restore();
    proxy.cut();
    expect(await bot.reconnect()).toBe(true);
    expect(String(await ann.stanzas.next((stanza) => stanza.getChildText("body") === "again"))).not.toContain(bot.jid);
  });

  it("notices a silent link by its pings, and after sleep by a probe", async () => {
    const stage = createStage(server);
    const ann = await stage.person("ann");
    const { bot, proxy } = await stage.botBehindProxy();
    for (const notice of [() => bot.skip(61_000), () => [bot.connection.wake(), bot.skip(11_000)]]) {
      proxy.swallow();
      notice();
      await proxy.restore();
      expect((await bot.failure("waiting")).reason).toContain("stopped answering");
      expect(await bot.reconnect()).toBe(true);
      // The socket that was given up must not take the new one with it.
      await settle(ann, bot);
      expect(await bot.deliveries.next()).toEqual({ kind: "sent" });
    }
    expect([proxy.accepted, proxy.open]).toEqual([3, 1]);
  });

  it("keeps trying after a refused first try and a server that says nothing", async () => {
    const proxy = await startProxy(server.port);
    onTestFinished(proxy.stop);
    proxy.refuse();
    const bot = startBot(createStage(server).account({ service: `xmpp://127.0.0.1:${proxy.port}` }));
    expect((await bot.failure("waiting")).reason).toContain("refused");
    await proxy.restore();
    proxy.swallow();
    await until(() => proxy.swallowed > 0);
    bot.skip(20_000);
    expect((await bot.failure("waiting")).reason).toContain("did not answer in time");
    await proxy.restore();
    await bot.online();
  });

  it("does not send after all what it has reported as dropped", async () => {
    const stage = createStage(server);
    const ann = await stage.person("ann");
    const { bot, proxy } = await stage.botBehindProxy();
    proxy.swallow("up");
    bot.say(ann.jid, "stale");
    proxy.refuse();
    proxy.cut();
    await bot.failure("waiting");
    bot.skip(301_000);
    expect(await bot.deliveries.next()).toMatchObject({ kind: "dropped" });
    await proxy.restore();
    expect(await bot.reconnect()).toBe(true);
    await settle(ann, bot);
    expect(ann.messages.unread()).toEqual([]);
  });

  it("leaves no socket when it is stopped in the middle of a login", async () => {
    const proxy = await startProxy(server.port);
    onTestFinished(proxy.stop);
    proxy.swallow();
    const bot = startBot(createStage(server).account({ service: `xmpp://127.0.0.1:${proxy.port}` }));
    await until(() => proxy.swallowed > 0);
    await bot.connection.stop();
    await until(() => proxy.open === 0);
    expect(bot.connection.state).toEqual({ kind: "offline" });
  });

  it("answers once when the session has expired and the server delivers again", async () => {
    const hasty = await startProsody({ config: "smacks_hibernation_time = 1" });
    onTestFinished(hasty.stop);
    const stage = createStage(hasty);
    const [room, ann] = [stage.room("lunch"), await stage.person("ann")];
    await ann.join(room);
    const { bot, proxy } = await stage.botBehindProxy({ rooms: [room] });
    proxy.swallow("up");
    await ann.say(bot.jid, "echo once");
    await bot.hears("echo once");
    bot.say(room, "held");
    proxy.refuse();
    proxy.cut();
    await ann.sees(`${room}/dewey`, "unavailable");
    await proxy.restore();
    expect(await bot.reconnect()).toBe(false);
    await ann.hears("once");
    await ann.hears("held");
    await settle(ann, bot);
    expect(bot.connection.raw().filter(({ text }) => text.includes("echo once"))).toHaveLength(2);
    expect([ann.messages.unread(), bot.messages.unread()]).toEqual([[], []]);
  });

  it.each([true, false])(
    "is back in all its rooms after a restart (stream management: %s)",
    async (streamManagement) => {
      const own = await startProsody({ streamManagement });
      onTestFinished(own.stop);
      const stage = createStage(own);
      const [listed, commanded] = [stage.room("lunch"), stage.room("tea")];
      const bot = await stage.bot({ rooms: [listed] });
      await bot.connection.perform({ kind: "join", channel: commanded });
      await bot.connection.perform({ kind: "status", show: "dnd", text: "Busy" });
      await own.halt();
      await bot.failure("waiting");
      await expect(bot.connection.perform({ kind: "part", channel: listed })).rejects.toThrow("not connected");
      bot.say(stage.register("ann").jid, "held");
      await own.restart();
      expect(await bot.reconnect()).toBe(false);
      await until(() => bot.place(listed)?.joined && bot.place(commanded)?.joined);
      const ann = await stage.person("ann");
      await ann.hears("held");
      await ann.join(commanded);
      expect((await ann.sees(`${commanded}/dewey`)).getChildText("status")).toBe("Busy");
    },
  );
});
