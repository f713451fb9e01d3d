import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { freePort } from "../support/ports";
import { startProsody } from "../support/prosody";
import { createTemporaryFolder } from "../support/temporary-folder";
import { connectXmpp } from "../support/xmpp-client";
import { connectNewIrcAccount } from "./support/account-form";
import { button, choose, expect, fromMenu, goTo, pick, test, textbox, tryOut } from "./support/fixtures";

const SHEET = `Question,Answer,Category
How do I reset my password?,"Choose ""Reset password"" under Account.",Account
I forgot my password,"Choose ""Reset password"" under Account.",Account
What are your opening hours?,"Monday to Friday, 9:00–17:00.",General
How much does it cost?,"Basic is $5/month, and Pro is $12/month.",Billing
Can I get a refund?,"Yes, within 30 days.",Billing
Where can I download the app (Windows/Mac)?,https://example.org/download,General
`;
const QUESTIONS = ["What did you do?", "What will you do?", "What is in your way?"];
const build = (status) => JSON.stringify({ status, project: "website", build: { number: 41 } });

test("someone who does not program builds three bots, by clicking and typing", async ({ launch }) => {
  test.skip(!has("prosody", "ngircd"), "needs Prosody and ngircd");
  test.slow();
  const [irc, xmpp, port, earshot] = await Promise.all([startNgircd(), startProsody(), freePort(), launch()]);
  const [ann, bob] = await Promise.all(
    ["ann", "bob"].map((nick) => connectIrc({ port: irc.port, nick, channels: ["#team"] })),
  );
  const alice = await connectXmpp(xmpp, "alice");
  const folder = createTemporaryFolder("newcomer");
  const file = join(folder.path, "standup.bot.yaml");
  const { page } = earshot;
  const last = page.getByRole("log", { name: "Exchanges" }).getByRole("article").last();
  await earshot.resize(1024, 680);

  async function create(name) {
    await textbox(page, "Name of the new bot").fill(name);
    await button(page, "Create").click();
    await expect(button(page, new RegExp(`^Switch bot: ${name}`))).toBeVisible();
  }

  async function connect(nick) {
    await connectNewIrcAccount(page, irc, "team");
    await ann.next("JOIN", nick);
  }

  async function publish() {
    await button(page, "Publish").click();
    await button(page.getByRole("dialog"), "Publish").click();
    await expect(page.getByText("All changes are live")).toBeVisible();
  }

  /** Types the even pieces, and picks the odd ones with ⊕. */
  async function write(card, ...pieces) {
    await textbox(card, "Text").click();
    for (const [i, piece] of pieces.entries()) {
      if (i % 2) await pick(button(card, "Insert into Text"), piece);
      else await page.keyboard.type(piece);
      await expect(textbox(card, "Text")).toBeFocused();
    }
  }

  await test.step("a spreadsheet answers questions, and is taught one that it missed", async () => {
    await create("Desk");
    writeFileSync(join(folder.path, "faq.csv"), SHEET);
    await earshot.choosePath(join(folder.path, "faq.csv"));
    await button(page, "or import questions and answers").click();
    await button(page.getByRole("dialog"), "Import").click();
    await expect(await tryOut(page, "how can I reset my password")).toContainText("under Account.");
    await expect(await tryOut(page, "can i have a refund please")).toContainText("within 30 days");
    await expect(await tryOut(page, "is it going to rain")).toContainText("No answer.");

    await connect("desk");
    ann.say("#team", "desk: when are you open?");
    await goTo(page, "Inbox");
    await button(page, "Teach to what-are-your-opening-hours").click();
    await publish();
    ann.say("#team", "desk: when are you open?");
    expect(await ann.hear("desk", "#team")).toBe("Monday to Friday, 9:00–17:00.");
  });

  await test.step("a webhook tells of builds that pass and fail", async () => {
    await fromMenu(button(page, /^Switch bot/), "New bot");
    await create("Builds");
    expect(await page.getByText("Version 2 is live.").count()).toBe(0);
    await connect("builds");
    await goTo(page, "Sources");
    await pick(button(page, "Add a source"), "webhook");
    await textbox(page, "Port").fill(String(port));
    await button(page, "Make a token").click();
    const token = await page.getByText(/^[0-9a-f]{48}$/).innerText();
    await button(page, "Make a listener for it").click();

    await button(page, "Fire…").click();
    await textbox(page, "Data").fill(build("failed"));
    await button(page, "Fire").click();
    await expect(last).toContainText("to #team");
    await fromMenu(button(page, "More for “Say somewhere else”"), "Remove");
    await pick(button(page, "Add an action"), "if");
    await button(page, "Fire…").click();
    await button(page, "Fire").click();
    await expect(last).toContainText("It has a problem");

    await pick(button(page, "Pick a variable for If"), "status");
    await choose(page, "If: comparison", "is");
    await textbox(page, "If: value").fill("success");
    const card = page.getByRole("group", { name: "Say somewhere else" }).last();
    for (const [side, verb] of Object.entries({ Then: " passed", Otherwise: " FAILED" })) {
      await pick(button(page, `Add an action under “${side}”`), "say somewhere");
      await pick(button(card, "Insert into To"), "team");
      await write(card, "Build ", "number", verb);
    }
    await expect(card).toContainText("For example: Build 41 FAILED");
    await publish();

    await goTo(page, "Sources");
    const address = await page.getByText(/^http:\/\/127\.0\.0\.1:/).innerText();
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const call = (status) => fetch(address, { method: "POST", headers, body: build(status) }).then(({ ok }) => ok);
    await expect.poll(() => call("success").catch(() => false)).toBe(true);
    expect(await ann.hear("builds", "#team")).toBe("Build 41 passed");
    await call("failed");
    expect(await ann.hear("builds", "#team")).toBe("Build 41 FAILED");
  });

  await test.step("a stand-up asks each person, on a schedule or when told to", async () => {
    await fromMenu(button(page, /^Switch bot/), "New bot");
    await create("Standup");
    await button(page, "New listener").click();
    await pick(button(page, "Use a command, an event or a schedule"), "command");
    await textbox(page, "Command").fill("standup");
    await pick(button(page, "Another kind of trigger"), "schedule");
    await fromMenu(button(page, "More for “Reply”"), "Remove");
    await pick(button(page, "Add an action"), "ask each person");
    await textbox(page, "People").fill("ann, bob");
    const add = button(page, "Add an action under “With each of them”");
    for (const [i, question] of QUESTIONS.entries()) {
      await pick(add, "ask a question");
      await textbox(page, "Question").nth(i).fill(question);
    }
    await textbox(page, "Call the answer").last().fill("in the way");
    await pick(add, "say somewhere");
    await textbox(page, "To").fill("#team");
    await write(page, "", "who", ": ", "answer", ", ", "answer2", ", ", "in_the_way");

    await connect("standup");
    await goTo(page, "Listeners");
    await button(page, "Fire…").click();
    await button(page, "Fire").click();
    await expect(last).toContainText("The schedule of standup comes due");
    await button(page, "Answer as bob").click();
    await expect(await tryOut(page, "tests")).toContainText(QUESTIONS[1]);

    ann.say("#team", "!standup");
    for (const question of QUESTIONS) {
      for (const [nick, person] of Object.entries({ ann, bob })) {
        expect(await person.hear("standup", nick)).toBe(question);
        person.say("standup", `${nick} ${QUESTIONS.indexOf(question)}`);
      }
    }
    const summaries = [await ann.hear("standup", "#team"), await ann.hear("standup", "#team")];
    expect(summaries.sort()).toEqual(["ann: ann 0, ann 1, ann 2", "bob: bob 0, bob 1, bob 2"]);
  });

  await test.step("it is changed to ask on Jabber, exported, and run without the window", async () => {
    await goTo(page, "Accounts");
    await fromMenu(button(page, "Add an account"), "Jabber/XMPP account");
    await textbox(page, "Address").fill("bot@localhost");
    await textbox(page, "Server").fill(xmpp.service);
    await page.getByLabel("Password", { exact: true }).fill("pw-bot");
    await button(page, "Connect").click();
    await button(page, "Trust this certificate for jabber").click();
    await expect(page.getByText("2 online")).toBeVisible();

    await goTo(page, "Listeners");
    await textbox(page, "People").fill("alice@localhost");
    await expect(page.getByText(/^Choose an account/)).toBeVisible();
    await pick(button(page, "Account"), "jabber");
    await choose(page, "To: account", "On irc-network");
    await publish();
    await earshot.choosePath(file);
    await fromMenu(button(page, /^Switch bot/), "Export…");
    await button(page.getByRole("dialog", { name: "Export" }), "Export").click();
    await expect(page.getByRole("dialog")).toBeHidden();
    await earshot.quit();

    const env = { ...process.env, EARSHOT_HOME: join(folder.path, "home"), EARSHOT_JABBER_PASSWORD: "pw-bot" };
    const runner = spawn(process.execPath, ["out/node/cli.cjs", "run", file], { env, stdio: "ignore" });
    try {
      await ann.next("JOIN", "standup");
      ann.say("#team", "!standup");
      for (const [i, question] of QUESTIONS.entries()) {
        await alice.hears(question);
        await alice.say("bot@localhost", `alice ${i}`);
      }
      expect(await ann.hear("standup", "#team")).toBe("alice: alice 0, alice 1, alice 2");
    } finally {
      runner.kill("SIGINT");
    }
    await once(runner, "exit");
  });

  await alice.stop();
  await Promise.all([irc.stop(), xmpp.stop()]);
  folder.remove();
});
