import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { ircAccount } from "./support/accounts";
import { sampleBot } from "./support/bots";
import { button, expect, goTo, inspect, test } from "./support/fixtures";
import { connectBot, lineWith } from "./support/past-chat";

test.skip(!has("ngircd"), "needs ngircd");

test("what got no answer is grouped, taught, made a listener or dismissed", async ({ launch }) => {
  const server = await startNgircd();
  const ann = await connectIrc({ port: server.port, nick: "ann", channels: ["#general"] });
  const bot = sampleBot({ accounts: { local: ircAccount(server) } });
  bot.listeners.push(
    { id: "wifi", phrases: ["what is the wifi password"], do: [{ reply: "It is on the fridge." }] },
    { id: "watch", regex: ["."], in: ["channel"], priority: -1, continue: true, do: [{ add: { "user.lines": 1 } }] },
  );
  // The overview counts by the day, so this is a zone where it is about noon.
  const west = new Date().getUTCHours() - 12;
  const { page } = await launch({ bots: [bot], env: { TZ: `Etc/GMT${west < 0 ? "" : "+"}${west}` } });
  const items = page.getByRole("list", { name: "Unanswered messages" }).getByRole("listitem");
  const item = (text: string) => items.filter({ hasText: text });

  await goTo(page, "Inbox");
  await expect(page.getByText("gathers here")).toBeVisible();
  await connectBot(page, ann);
  await goTo(page, "Inbox");
  const asked = [
    "sing a song",
    "what is the wifi key",
    "book 3 seats for tomorrow",
    "What is the wifi key?",
    "wifi key",
  ];
  for (const text of asked) ann.say("#general", `dewey: ${text}`);
  ann.say("#general", "just chatting");
  ann.say("#general", "dewey: hi");

  await expect(items).toHaveText([/^3×.*wifi key.*1 other wording/, /^1×.*book 3 seats/, /^1×.*sing a song/]);
  await expect(button(page, "Inbox 5")).toBeVisible();
  const overview = page.getByRole("region", { name: "Overview" });
  await expect(overview).toContainText("17% 1 of 6 messages meant for the bot");
  await button(overview, "As a table").click();
  await expect(overview.getByRole("table", { name: "Messages and answers" }).getByRole("row").last()).toHaveText(/71$/);
  await expect(overview.getByRole("row", { name: "greet 1 time" })).toBeVisible();
  await inspect(page, "inbox");

  await button(item("wifi key"), "Teach to wifi").click();
  await expect(items.filter({ hasText: /what is the wifi key/i })).toHaveCount(0);

  await button(item("sing a song"), "Dismiss").click();
  await expect(item("sing a song")).toBeHidden();
  await button(page.getByText("Dismissed “sing a song”.").locator(".."), "Undo").click();
  await button(item("sing a song"), "Show in the log").click();
  await expect(lineWith(page, "sing a song")).toHaveAttribute("aria-current", "true");
  await expect(lineWith(page, "sing a song")).toContainText("Unanswered");

  await goTo(page, "Inbox");
  await button(item("book 3 seats"), "New listener").click();
  await expect(page.getByRole("option", { selected: true })).toContainText(/book ‹number› seats for ‹date›/);
  await expect(page.locator("[contenteditable]:focus")).toBeVisible();
  await page.keyboard.type("Booked.");
  await goTo(page, "Inbox");
  await expect(item("sing a song")).toBeVisible();
  await expect(item("book 3 seats")).toBeHidden();
  await server.stop();
});
