import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { type IrcServer, startNgircd } from "../support/ngircd";
import { ircAccount } from "./support/accounts";
import { sampleBot } from "./support/bots";
import { button, choose, expect, goTo, inspect, pick, test, textbox } from "./support/fixtures";
import { connectBot, linesOf, lineWith, numberedLog, offerLogs } from "./support/past-chat";
import { filesWith } from "./support/stored";

test.skip(!has("ngircd"), "needs ngircd");

let server: IrcServer;
test.beforeEach(async () => {
  server = await startNgircd();
});
test.afterEach(() => server.stop());

const search = (page: Page) => page.getByRole("searchbox", { name: "Search the log" });
const conversation = (page: Page, name: RegExp) => page.getByRole("option", { name });

async function more(page: Page, item: string): Promise<void> {
  await button(page, "More about the log").click();
  await page.getByRole("menuitem", { name: item }).click();
}

test("live chat is shown, explained, filtered, exported and forgotten", async ({ launch }) => {
  const person = (nick: string) => connectIrc({ port: server.port, nick, channels: ["#general"] });
  const [ann, bob] = await Promise.all([person("ann"), person("bob")]);
  const bot = sampleBot({ accounts: { local: ircAccount(server), spare: ircAccount(server) } });
  bot.listeners.push({ id: "tell", phrases: ["tell them"], do: [{ say: { to: "spare/#spare", text: "Psst." } }] });
  const { app, page, home, choosePath } = await launch({ bots: [bot] });
  const details = page.getByRole("region", { name: "Details" });

  await goTo(page, "Log");
  await expect(button(page, "Import a log that you have")).toBeVisible();
  expect(existsSync(join(home, "bots/dewey/log.db"))).toBe(false);
  await connectBot(page, ann);
  await goTo(page, "Log");

  await test.step("lines show with their listener, formatting and state", async () => {
    ann.say("#general", "dewey: a pint of IPA");
    await ann.hear("dewey");
    bob.say(
      "#general",
      "\x02loud\x02 \x0308yellow \x0302navy \x0300,04alarm\x0f <b>x</b> https://example.org/a file:///x",
    );
    bob.say("#general", "dewey: =cmd what is for dinner");
    bob.say("dewey", "tell them");
    await expect(lineWith(page, "a pint of IPA").locator("mark")).toHaveText(["a pint of", "IPA"]);
    await expect(lineWith(page, "a pint of IPA").getByTitle("The listener that answered")).toHaveText("pint");
    await expect(lineWith(page, "makes 1.")).toContainText("Sent");
    await expect(lineWith(page, "Psst.")).toContainText("Dropped: The account spare is not connected.");
    await expect(lineWith(page, "<b>x</b>").getByText("loud")).toHaveCSS("font-weight", "700");
    await app.evaluate(({ shell }) => {
      shell.openExternal = async (url) => void Reflect.set(globalThis, "opened", url);
    });
    await lineWith(page, "loud").getByRole("link").click();
    await expect.poll(() => app.evaluate(() => Reflect.get(globalThis, "opened"))).toBe("https://example.org/a");
  });

  await test.step("a decision is that of the version that was live", async () => {
    await lineWith(page, "for dinner").click();
    await pick(button(details, "Teach"), "lunch");
    await button(page, "Publish").click();
    await button(page.getByRole("dialog"), "Publish").click();
    await lineWith(page, "makes 1.").click();
    await expect(details).toContainText(/As made by version 1.*Matched.*beer: Pale Ale/);
    await inspect(page, "log");
    await button(details, "Save as a test").click();
    await lineWith(page, "for dinner").click();
    await expect(details).toContainText("Came close");
    await expect(details).not.toContainText("Matched");
    await page.getByRole("log").press("ArrowUp");
    await expect(details).toContainText("It was not addressed to the bot.");
    await button(details, "Save as a test").click();
    const saved = () => JSON.parse(readFileSync(join(home, "bots/dewey/draft.bot.json"), "utf8")).tests;
    await expect.poll(saved).toMatchObject([
      {
        turns: [
          {
            text: "dewey: a pint of IPA",
            who: "ann",
            where: "#general",
            listener: "pint",
            replies: ["Pale Ale makes 1."],
          },
        ],
      },
      { name: expect.stringMatching(/^loud yellow navy alarm .*…$/), turns: [{ who: "bob", replies: [] }] },
    ]);
    await button(page, "Close the details").click();
  });

  await test.step("opening a conversation reads it, and the owner speaks there", async () => {
    await conversation(page, /^#general 3 unread/).click();
    await expect(conversation(page, /^#general on local/)).toBeVisible();
    await expect(button(page, "Log 1")).toBeVisible();
    await textbox(page, "Speak as the bot").fill("Back in five.");
    await page.keyboard.press("Enter");
    expect(await ann.hear("dewey", "#general")).toBe("Back in five.");
    await conversation(page, /^Everything/).click();
    await expect(lineWith(page, "Back in five.")).toBeVisible();
    ann.say("#general", "fine");
    await conversation(page, /^#general 1 unread/).click();
    await expect(page.getByRole("log")).toContainText(/makes 1.*New.*fine/);
    await conversation(page, /^Everything/).click();
  });

  await test.step("filters narrow it, and an export follows them", async () => {
    await button(page, "Filter").click();
    await page.getByRole("checkbox", { name: "Only errors" }).click();
    await expect(linesOf(page)).toHaveText([/Psst/]);
    await inspect(page, "filters");
    await page.getByRole("checkbox", { name: "Only errors" }).click();
    await pick(button(page, "Listener"), "pint");
    await expect(linesOf(page)).toHaveText([/a pint of/, /makes 1/]);
    await pick(button(page, "Listener"), "Any");
    await page.getByRole("checkbox", { name: "Only unanswered" }).click();
    await textbox(page, "Person").fill("BOB");
    await page.keyboard.press("Escape");
    ann.say("#general", "dewey: anybody there");
    await ann.sync();
    bob.say("dewey", "=1+1");
    await expect(linesOf(page)).toHaveText([/for dinner/, /=1\+1/]);
    const path = join(home, "export.csv");
    await choosePath(path);
    await more(page, "Export…");
    await page.getByRole("radio", { name: "CSV" }).click();
    await inspect(page, "export");
    await button(page, "Export").click();
    await expect(page.getByRole("dialog")).toBeHidden();
    expect(readFileSync(path, "utf8").trim().split("\r\n").slice(1)).toEqual([
      expect.stringContaining("for dinner"),
      expect.stringContaining(`"'=1+1"`),
    ]);
    await button(page, "Clear").click();
  });

  await test.step("a channel is left out, and a person erased", async () => {
    await conversation(page, /^#general/).click();
    await more(page, "Stop logging #general");
    await expect(page.getByText("#general is not being logged.")).toBeVisible();
    ann.say("#general", "off the record");
    ann.say("dewey", "on the record");
    await conversation(page, /^Everything/).click();
    await expect(lineWith(page, "the record")).toHaveText([/on the record/]);
    await more(page, "What the log keeps…");
    await choose(page, "Keep messages", "For 7 days");
    await expect(page.getByRole("dialog")).toContainText(/older than 7 days.*#general/);
    await inspect(page, "keeping");
    await button(page, "Save").click();
    await expect.poll(() => JSON.parse(readFileSync(join(home, "bots/dewey/local.json"), "utf8")).log.keepDays).toBe(7);

    await more(page, "Erase a person…");
    await textbox(page, "Person").fill("nobody");
    await button(page, "Erase for good").click();
    await expect(page.getByText("The log has no line of nobody.")).toBeVisible();
    await textbox(page, "Person").fill("ann");
    await button(page, "Erase for good").click();
    await expect(lineWith(page, /pint|makes 1|the record/)).toHaveCount(0);
    await expect(lineWith(page, "for dinner")).toBeVisible();
    expect(filesWith(join(home, "bots"), "on the record")).toEqual([]);
  });
});

test("old logs are imported and searched, and the log never jumps", async ({ launch }) => {
  const ann = await connectIrc({ port: server.port, nick: "ann", channels: ["#general"] });
  const { page } = await launch({ bots: [sampleBot({ accounts: { local: ircAccount(server) } })] });
  const log = page.getByRole("log", { name: "Messages" });
  const topOf = async (text: string) => (await lineWith(page, text).boundingBox())?.y;
  await connectBot(page, ann);
  await goTo(page, "Log");

  await test.step("several files at once, with what was not understood", async () => {
    await offerLogs(button(page, "Import logs"), {
      "#general.2020-03-01.log": numberedLog(1200),
      "#cafe.2020-03-02.log": Buffer.from("[09:00] <zoé> un café très serré\n???\n[09:01] <al> déjà vu\n", "latin1"),
      "photo.log": Buffer.from([0x1f, 0x8b, 8, 0]),
    });
    await inspect(page, "import");
    await button(page, "Import").click();
    await expect(page.getByRole("list", { name: "Imported files" }).getByRole("listitem")).toHaveText([
      /Added 1,200 lines to #general/,
      /Added 2 lines to #cafe/,
      /photo.log is compressed/,
    ]);
    await button(page, "1 line was not understood").click();
    await expect(page.getByRole("definition")).toHaveText("???");
    await inspect(page, "imported");
    await button(page, "Done").click();
    await expect(log).toContainText(/March 2, 2020.*un café très serré/);
  });

  await test.step("a hit leads to its place", async () => {
    await search(page).fill("N300 remark");
    await expect(linesOf(page).locator("mark")).toHaveText(["remark n300"]);
    await linesOf(page).click();
    await button(page, "Show it in its conversation").click();
    for (const line of ["n299 ", "n300 ", "n301 "]) await expect(lineWith(page, line)).toBeInViewport();
    await button(page, "Close the details").click();
  });

  await test.step("scrolling far keeps each line in its place, and few of them at a time", async () => {
    for (const edge of [350, 450, 550, 650]) {
      const last = `n${edge - 1} `;
      const top = await lineWith(page, last).evaluate((line) => {
        line.scrollIntoView({ block: "end" });
        return line.getBoundingClientRect().y;
      });
      await expect(lineWith(page, `n${edge + 99} `)).toBeAttached();
      expect(await topOf(last)).toBeCloseTo(top, -0.5);
    }
    await expect(linesOf(page)).toHaveCount(300);
    const top = await lineWith(page, "n450 ").evaluate((line) => {
      line.scrollIntoView();
      return line.getBoundingClientRect().y;
    });
    await expect(lineWith(page, "n350 ")).toBeAttached();
    expect(await topOf("n450 ")).toBeCloseTo(top, -0.5);
  });

  await test.step("it follows until one scrolls up", async () => {
    await button(page, "Latest messages").click();
    for (let i = 0; i < 400; i++) ann.say("#general", `live a${i}.`);
    await expect(lineWith(page, "a399.")).toBeInViewport();
    await log.hover();
    await page.mouse.wheel(0, -200);
    await expect(button(page, "Latest messages")).toBeVisible();
    await expect(lineWith(page, "a399.")).not.toBeInViewport();
    await lineWith(page, "a380.").hover();
    const top = await topOf("a380.");
    for (let i = 0; i < 400; i++) ann.say("#general", `live b${i}.`);
    await expect(conversation(page, /^#general [4-8]\d\d unread/)).toBeVisible();
    await expect(linesOf(page)).toHaveCount(300);
    expect(await topOf("a380.")).toBe(top);
    await log.press("End");
    await expect(lineWith(page, "b399.")).toBeInViewport();
  });

  await test.step("a long import is cancelled", async () => {
    await offerLogs(button(page, "Import logs"), { "#big.2019-01-01.log": numberedLog(60_000) });
    // Pressed from within the page after a tenth, since the import may not last until Playwright looks again.
    const cancelled = page.getByRole("dialog").evaluate(async (dialog) => {
      const done = () => dialog.querySelector<HTMLProgressElement>("progress[aria-label=Importing]")?.value ?? 0;
      while (done() < 0.1) await new Promise((resolve) => setTimeout(resolve));
      [...dialog.querySelectorAll("button")].find(({ textContent }) => textContent === "Cancel")?.click();
    });
    await Promise.all([cancelled, button(page, "Import").click()]);
    await expect(page.getByRole("dialog")).toContainText("Cancelled.");
    await button(page, "Done").click();
    await conversation(page, /^Everything/).click();
    await search(page).fill("n59999");
    await expect(log).toContainText("No line fits.");
  });
});
