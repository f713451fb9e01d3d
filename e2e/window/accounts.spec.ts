import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { startProsody } from "../support/prosody";
import { connectXmpp } from "../support/xmpp-client";
import { ircAccount, xmppAccount } from "./support/accounts";
import { sampleBot } from "./support/bots";
import { button, expect, goTo, inspect, select, test, textbox } from "./support/fixtures";
import { startKeyring } from "./support/keyring";
import { filesWith } from "./support/stored";

test.skip(!has("prosody", "ngircd"), "needs Prosody and ngircd");

const passwordOf = (page) => page.getByLabel("Password", { exact: true });

test("an XMPP account is tested and trusted, and its contacts are managed", async ({ launch }) => {
  const prosody = await startProsody();
  const [alice, bob] = await Promise.all([connectXmpp(prosody, "alice"), connectXmpp(prosody, "bob")]);
  const { page, home, quit } = await launch({
    bots: [sampleBot({ accounts: { office: { ...xmppAccount(prosody), ca: undefined } } })],
  });

  await goTo(page, "Accounts");
  await expect(page.getByText("There is no keyring here")).toBeVisible();
  await passwordOf(page).fill("not-the-password");
  await button(page, "Test connection").click();
  await expect(page.getByRole("alert")).toContainText(/Encrypting failed.*SHA-256([0-9A-F]{2}:){31}/);
  await inspect(page, "untrusted");
  await button(page, "Trust this certificate for office").click();
  await expect(page.getByRole("alert")).toContainText(/Logging in failed.*password/);

  await button(page, "Connect").click();
  await expect(page.getByRole("option", { name: /Cannot connect/ })).toBeVisible();
  await passwordOf(page).fill("pw-bot");
  await passwordOf(page).press("Enter");
  await expect(page.getByText(/^Online as/)).toBeVisible();
  await expect(passwordOf(page)).toHaveValue("");

  await page.getByRole("radio", { name: "Raw traffic" }).click();
  await expect(page.getByRole("log", { name: "Raw traffic" })).toContainText(
    /<auth[^>]*>[^A-Za-z<]*(masked|secret|hidden)?[^A-Za-z<]*<\/auth>/,
  );
  await inspect(page, "raw");

  await goTo(page, "Contacts");
  await alice.presence("bot@localhost", "subscribe");
  await bob.presence("bot@localhost", "subscribe");
  await expect(button(page, "Contacts 2")).toBeVisible();
  await button(page, "Accept alice@localhost").click();
  await alice.sees("bot@localhost", "subscribe");
  await alice.presence("bot@localhost", "subscribed");
  await alice.setStatus("away", "at lunch");
  await expect(page.getByRole("option", { name: "alice@localhost Away · at lunch" })).toBeVisible();
  await textbox(page, "Name of the contact").fill("Alice");
  await textbox(page, "Groups of the contact").fill("Staff");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("listbox", { name: "Contacts" })).toContainText(/Staff · 1 of 1 online.*Alice/);
  await inspect(page, "contacts");
  await button(page, "Decline bob@localhost").click();
  await bob.sees("bot@localhost", "unsubscribed");

  await button(page, "Add a contact").click();
  await textbox(page, "Address").fill("bob@localhost");
  await button(page, "Add").click();
  await bob.sees("bot@localhost", "subscribe");
  await select(page, "bob@localhost");
  await expect(page.getByText("The bot has asked, and waits for an answer.")).toBeVisible();
  await button(page, "Remove").click();
  await expect(page.getByRole("option")).toHaveCount(1);

  await quit();
  expect(filesWith(home, "pw-bot")).toEqual([]);
  await Promise.all([alice.stop(), bob.stop()]);
  await prosody.stop();
});

test("a password is sealed by the keyring, and follows its account to no other server", async ({ launch }) => {
  test.skip(!has("gnome-keyring-daemon", "dbus-daemon"), "needs the GNOME keyring");
  const [prosody, keyring] = await Promise.all([startProsody(), startKeyring()]);
  try {
    const first = await launch({
      ...keyring.options,
      bots: [sampleBot({ accounts: { office: xmppAccount(prosody) } })],
    });
    await goTo(first.page, "Accounts");
    await passwordOf(first.page).fill("pw-bot");
    await button(first.page, "Connect").click();
    await expect(first.page.getByText(/^Online as/)).toBeVisible();
    await expect(first.page.getByText("There is no keyring here")).toBeHidden();
    await first.quit();
    expect(filesWith(first.home, "pw-bot")).toEqual([]);

    const { page } = await launch({ ...keyring.options, home: first.home });
    await expect(page.getByText(/^Online as/)).toBeVisible();
    await textbox(page, "Address").fill("bot@elsewhere.invalid");
    await expect(page.getByText("It was given for other server settings")).toBeVisible();
  } finally {
    keyring.stop();
    await prosody.stop();
  }
});

test("a live bot keeps its published version, its memory, and its connection when the window closes", async ({
  launch,
}) => {
  const server = await startNgircd({ config: "[Operator]\nName = ann\nPassword = pw-ann" });
  const ann = await connectIrc({ port: server.port, nick: "ann", channels: ["#general"] });
  const { app, page } = await launch({ bots: [sampleBot({ accounts: { libera: ircAccount(server) } })] });
  const ask = (text) => {
    ann.say("#general", `dewey: ${text}`);
    return ann.hear("dewey");
  };
  await app.evaluate(({ Notification }) => {
    globalThis.shown = [];
    Notification.isSupported = () => true;
    Notification.prototype.show = function () {
      globalThis.shown.push(this);
    };
  });
  const shown = () => app.evaluate(() => globalThis.shown.map(({ title, body }) => `${title}: ${body}`));

  await goTo(page, "Accounts");
  await button(page, "Connect").click();
  await ann.next("JOIN", "dewey");
  await expect(page.getByText("All changes are live")).toBeVisible();

  await goTo(page, "Listeners");
  await textbox(page, "Text").fill("Howdy!");
  await expect(page.getByText("1 change not live yet")).toBeVisible();
  expect(await ask("hi")).toBe("Hello, ann!");
  await button(page, "Publish").click();
  await button(page.getByRole("dialog"), "Publish").click();
  await expect(page.getByText("Version 2 is live.")).toBeVisible();
  expect(await ask("hi")).toBe("Howdy!");
  expect(server.log().match(/User "dewey.* registered/g)).toHaveLength(1);

  await goTo(page, "Memory");
  expect(await ask("a pint of ipa")).toBe("Pale Ale makes 1.");
  await textbox(page, "Value").fill("41");
  await inspect(page, "memory");
  await button(page, "Save").click();
  await expect(page.getByRole("option", { name: "pints 41" })).toBeVisible();
  expect(await ask("a pint of ipa")).toBe("Pale Ale makes 42.");

  await ask("this is serious");
  await goTo(page, "Contexts");
  await select(page, "serious");
  await button(page, "Clear: #general on libera").click();
  await expect(page.getByText("Nobody, in the live bot.")).toBeVisible();
  expect(await ask("ouch")).toBe("How bad is it?");

  await page.close();
  await expect.poll(shown).toEqual([expect.stringMatching(/^Earshot is still running/)]);
  expect(await ask("hi")).toBe("Howdy!");

  ann.send("OPER ann pw-ann");
  ann.send("KILL dewey :<b>Out</b>");
  const plain = process.platform === "linux" ? "‹b›Out" : "<b>Out";
  await expect.poll(shown).toContainEqual(expect.stringMatching(`^Dewey lost its connection to libera: .*${plain}`));
  await server.halt();
  const [reopened] = await Promise.all([
    app.waitForEvent("window"),
    app.evaluate(() => void globalThis.shown[1].emit("click")),
  ]);
  await expect(reopened.getByText(/^Next try in/)).toBeVisible();
  await server.restart();
  await expect(reopened.getByText(/^Online as/)).toBeVisible({ timeout: 60_000 });
  await server.stop();
});
