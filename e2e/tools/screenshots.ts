// npm run screenshots: makes the pictures of the README and the guide, from the built app on a real IRC server.
import { expect } from "@playwright/test";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { ircAccount } from "../window/support/accounts";
import { sampleBot } from "../window/support/bots";
import { startDisplay } from "../window/support/display";
import { launchEarshot, removeHome, temporaryHome } from "../window/support/earshot";
import { button, fromMenu, goTo, putBot, select, textbox, tryOut } from "../window/support/fixtures";

const CHAT: Array<[who: string, text: string]> = [
  ["ann", "dewey: hello"],
  ["bob", "dewey: what's for lunch tomorrow?"],
  ["ann", "the build is green again"],
  ["bob", "dewey: lunch on friday?"],
  ["ann", "ouch"],
  ["bob", "anyone for lunch at the new place?"],
  ["ann", "dewey: where are the docs"],
  ["bob", "dewey: a pint of ipa, please"],
];

const [stopDisplay, server] = await Promise.all([startDisplay(), startNgircd()]);
const home = temporaryHome();
putBot(home, sampleBot({ accounts: { libera: ircAccount(server) } }));
const { page, resize, quit } = await launchEarshot({ home });

async function shoot(name: string, colorScheme: "light" | "dark" = "light"): Promise<void> {
  await page.emulateMedia({ colorScheme });
  await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
  await expect(page.locator(".saved")).toHaveText("Saved");
  await page.mouse.move(0, 0);
  await page.screenshot({ path: `docs/pictures/${name}.png`, animations: "disabled" });
}

await resize(1280, 760);
await fromMenu(button(page, /^Switch bot/), "New bot…");
await expect(button(page, /^Lunch and drinks/)).toBeVisible();
await shoot("gallery");
await page.keyboard.press("Escape");

await goTo(page, "Accounts");
await button(page, "Connect").click();
await expect(page.getByRole("status").filter({ hasText: "Online as" })).toContainText("#general");
await shoot("account");

const people = await Promise.all(
  ["ann", "bob"].map((nick) => connectIrc({ port: server.port, nick, channels: ["#general"] })),
);
for (const [who, text] of CHAT) {
  const person = people.find(({ nick }) => nick === who);
  person?.say("#general", text);
  await person?.sync();
}
await goTo(page, "Log");
await select(page, "#general");
await page.getByRole("log", { name: "Messages" }).getByText("makes 1").waitFor();
await page.getByRole("log", { name: "Messages" }).getByText("lunch on friday").click();
await page.getByText("Came close").waitFor();
await shoot("log", "dark");

await goTo(page, "Listeners");
await select(page, "lunch");
await tryOut(page, "lunch tmrw?");
await button(await tryOut(page, "what's for lunch on friday?"), "Why").click();
await expect(page.getByText(/^Hears “/)).toBeVisible();
await expect(page.getByText("Looking through past chat")).toBeHidden();
await shoot("listeners");

await goTo(page, "Map");
await page.locator(".react-flow__edge").first().waitFor({ state: "attached" });
await shoot("map");

await goTo(page, "Listeners");
await textbox(page, "Phrase").fill("lunch [on] {{date:core.date}}");
await button(page, "Preview on past chat").click();
await page.getByRole("dialog").getByText("lunch on friday").waitFor();
await shoot("preview");

await quit();
await server.stop();
removeHome(home);
stopDisplay();
