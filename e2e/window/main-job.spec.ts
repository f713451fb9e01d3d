import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { startProsody } from "../support/prosody";
import { createTemporaryFolder } from "../support/temporary-folder";
import { connectXmpp } from "../support/xmpp-client";
import { connectNewIrcAccount } from "./support/account-form";
import { button, draftOf, expect, fromMenu, goTo, inspect, pick, test, textbox, tryOut } from "./support/fixtures";

const CLI = "out/node/cli.cjs";

test("a bot is built, connected, watched, exported, found again, and run without the window", async ({ launch }) => {
  test.skip(!has("prosody", "ngircd"), "needs Prosody and ngircd");
  test.slow();
  const [irc, xmpp] = await Promise.all([startNgircd(), startProsody()]);
  const ann = await connectIrc({ port: irc.port, nick: "ann", channels: ["#general"] });
  const alice = await connectXmpp(xmpp, "alice");
  const folder = createTemporaryFolder("export");
  const file = join(folder.path, "dewey.bot.yaml");
  const first = await launch();
  const { page } = first;
  const type = (text) => page.keyboard.type(text);

  async function bothAreAnswered() {
    ann.say("#general", "ouch");
    expect(await ann.hear("dewey", "#general")).toBe("How bad is it?");
    await alice.say("bot@localhost", "a pint of pilsner, please");
    await alice.hears("One Pilsner, coming up.");
  }

  await test.step("1. a bot is made with forms, and answers in Try", async () => {
    await textbox(page, "Name of the new bot").fill("Dewey");
    await button(page, "Create").click();

    await goTo(page, "Entities");
    await button(page, "Make an entity").click();
    await expect(textbox(page, "Name of the entity")).toBeFocused();
    await type("beer\n");
    await textbox(page, "Entry 1").fill("Pilsner");
    await page.keyboard.press("Enter");
    await textbox(page, "Entry 2").fill("Pale Ale");

    await goTo(page, "Contexts");
    await button(page, "Make a context").click();
    await expect(textbox(page, "Name of the context")).toBeFocused();
    await type("general\n");
    await textbox(page, "Channels").fill("#general");

    await goTo(page, "Listeners");
    await button(page, "New listener").click();
    await textbox(page, "Phrase").fill("ouch");
    await pick(button(page, "Require a context"), "general");
    await button(page, "Remove conversation").click();
    await textbox(page, "Text").fill("How bad is it?");

    await button(page, "New listener").click();
    await expect(textbox(page, "Phrase")).toBeFocused();
    await type("a pint of");
    await pick(button(page, "Insert into Phrase"), "beer");
    await textbox(page, "Text").fill("One ");
    await pick(button(page, "Insert into Text"), "beer");
    await expect(textbox(page, "Text")).toBeFocused();
    await type(", coming up.");

    await expect(await tryOut(page, "ouch")).toContainText("No answer.");
    await expect(await tryOut(page, "A pint of pale ale!")).toContainText("One Pale Ale, coming up.");
    await inspect(page, "1-built");
  });

  await test.step("2. it is connected to IRC and XMPP, and answers on both", async () => {
    await connectNewIrcAccount(page, irc, "general");
    await ann.next("JOIN", "dewey");

    await fromMenu(button(page, "Add an account"), "Jabber/XMPP account");
    await textbox(page, "Address").fill("bot@localhost");
    await textbox(page, "Server").fill(xmpp.service);
    await page.getByLabel("Password", { exact: true }).fill("pw-bot");
    await button(page, "Keep them in a file only I can read").click();
    await button(page, "Connect").click();
    await button(page, "Trust this certificate for jabber").click();
    await expect(page.getByText("2 online")).toBeVisible();
    await bothAreAnswered();
    await inspect(page, "2-connected");
  });

  await test.step("3. a contact's request is accepted", async () => {
    await alice.presence("bot@localhost", "subscribe");
    await button(page, "Contacts 1").click();
    await expect(page.getByRole("list", { name: "Requests" })).toContainText("alice@localhost");
    await inspect(page, "3-request");
    await button(page, "Accept alice@localhost").click();
    await alice.sees("bot@localhost", "subscribe");
    await expect(page.getByRole("option", { name: /^alice@localhost/ })).toBeVisible();
  });

  await test.step("4. all of it is in the log, and more arrives live", async () => {
    await goTo(page, "Log");
    const log = page.getByRole("log", { name: "Messages" });
    await expect(log).toContainText(
      /Connected as dewey.*How bad is it\?.*One Pilsner, coming up\..*alice@localhost.*contact/s,
    );
    ann.say("#general", "dewey: a pint of pale ale");
    await expect(log).toContainText(`${await ann.hear("dewey")}`);
    await inspect(page, "4-log");
  });

  await test.step("5. it is exported, and is as it was after a restart", async () => {
    await first.choosePath(file);
    await fromMenu(button(page, /^Switch bot/), "Export…");
    await button(page.getByRole("dialog", { name: "Export" }), "Export").click();
    await expect(page.getByRole("dialog")).toBeHidden();
    expect(readFileSync(file, "utf8")).not.toContain("pw-bot");
    const draft = await draftOf(page, "dewey");
    await first.resize(1200, 760);
    await first.quit();

    const second = await launch({ home: first.home });
    await expect(second.page.getByText("2 online")).toBeVisible();
    await expect(second.page.getByRole("log", { name: "Messages" })).toContainText("One Pale Ale, coming up.");
    expect(await draftOf(second.page, "dewey")).toEqual(draft);
    expect(await second.page.evaluate(() => outerWidth)).toBe(1200);
    await ann.next("JOIN", "dewey");
    await bothAreAnswered();
    await second.quit();
  });

  await test.step("the exported file runs on the command line", async () => {
    const env = { ...process.env, EARSHOT_HOME: join(folder.path, "home"), EARSHOT_JABBER_PASSWORD: "pw-bot" };
    const hear = (input, ...flags) =>
      execFileSync(process.execPath, [CLI, "hear", file, ...flags], { input, env, encoding: "utf8" });
    expect(hear("a pint of pilsner\n")).toContain("One Pilsner, coming up.");
    expect(JSON.parse(hear('{"text": "ouch", "where": "#general"}\n', "--json"))).toEqual({
      matches: [{ listener: "ouch", values: {} }],
      replies: [{ to: "#general", text: "How bad is it?" }],
    });

    const runner = spawn(process.execPath, [CLI, "run", file], { env, stdio: "ignore" });
    try {
      await ann.next("JOIN", "dewey");
      await bothAreAnswered();
    } finally {
      runner.kill("SIGINT");
    }
    expect(await once(runner, "exit")).toEqual([0, null]);
  });

  await alice.stop();
  await Promise.all([irc.stop(), xmpp.stop()]);
  folder.remove();
});
