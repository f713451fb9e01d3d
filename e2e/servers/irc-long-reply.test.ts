import { expect, onTestFinished } from "vitest";
import { startInspircd } from "../support/inspircd";
import { meet, test } from "./irc-bot";

test("100 lines arrive whole through InspIRCd's own flood limits, at the default pace", {
  timeout: 240_000,
}, async () => {
  const server = await startInspircd({ floodLimits: true });
  onTestFinished(() => server.stop());
  const { ann, bot, channel } = await meet(server.port, { burst: undefined, linesPerSecond: undefined });
  const lines = Array.from({ length: 100 }, (_, n) => `${n} `.padEnd(400, "x"));

  const delivery = bot.say(channel, lines.join("\n"));
  await bot.say(ann.nick, "meanwhile, in private");
  expect(await ann.hear(bot.nick, ann.nick)).toBe("meanwhile, in private");
  expect(ann.lines.all.filter((line) => line.command === "PRIVMSG").length).toBeLessThan(10);

  for (const line of lines) expect(await ann.hear(bot.nick, channel)).toBe(line);
  expect(await delivery).toEqual({ kind: "sent" });
  expect(bot.events.all.filter((event) => event.name === "disconnect")).toEqual([]);
});

test("without the pace, those limits throw the bot out", async () => {
  const server = await startInspircd({ floodLimits: true });
  onTestFinished(() => server.stop());
  const { bot, channel } = await meet(server.port);
  void bot.say(channel, `${"x".repeat(400)}\n`.repeat(100));
  expect((await bot.event("disconnect")).data.final).toBe(false);
});
