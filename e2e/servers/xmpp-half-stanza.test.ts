// Prosody 0.12 resumes a session that was cut within a stanza, and then either ends it or hears nothing more in it.
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { has } from "../support/installed";
import { type Prosody, startProsody } from "../support/prosody";
import { startProxy } from "../support/proxy";
import { until } from "../support/until";
import { createStage, settle, startBot } from "./xmpp-bot";

describe.skipIf(!has("prosody"))("a cut in the middle of a stanza", () => {
  let server: Prosody;
  beforeAll(async () => {
    server = await startProsody({ tls: false });
  });
  afterAll(() => server.stop());

  it.each([
    ["a reply's tag", "<message ty"],
    ["a reply's text", "<body>hal"],
    ["the first presence", "<presence>"],
  ])("in %s costs no reply and repeats none", async (_where, lastWords) => {
    const stage = createStage(server);
    const [room, ann] = [stage.room("lunch"), await stage.person("ann")];
    await ann.join(room);
    const proxy = await startProxy(server.port);
    onTestFinished(proxy.stop);
    proxy.breakAfter(lastWords);
    const service = `xmpp://127.0.0.1:${proxy.port}`;
    const bot = startBot(stage.account({ service, rooms: [room], allowPlaintext: true }));
    await ann.say(bot.jid, "echo halved");
    await until(() => proxy.swallowed > 0);
    await ann.sync();
    proxy.cut();

    const count = (text: string): number => proxy.sent().split(text).length - 1;
    const isUnheard = (): boolean => {
      const lines = bot.connection.raw();
      const resumedAt = lines.findLastIndex(({ text }) => text.startsWith("<resumed"));
      const since = lines.slice(resumedAt).map(({ direction, text }) => `${direction} ${text}`);
      return resumedAt >= 0 && !since.some((line) => /^in <a |^out <\?xml/.test(line));
    };
    await until(() => {
      expect(count("<resume ")).toBeLessThan(5);
      // Only a resumed session is hurried, so that no deadline of a login runs out.
      if (bot.connection.state.kind === "waiting") bot.connection.start();
      else if (isUnheard()) bot.skip(1000);
      return bot.deliveries.all.length > 0 && bot.place(room)?.joined;
    });
    await ann.hears("halved");
    await settle(ann, bot);
    expect(ann.messages.unread()).toEqual([]);
  });
});
