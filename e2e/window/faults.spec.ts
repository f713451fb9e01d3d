import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { addBot, askPage, askThrough, untilJoined } from "../faults/ask";
import { echoBot, ircAccount, xmppAccount } from "../faults/echo-bot";
import { tidily } from "../faults/tidy";
import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { startProsody } from "../support/prosody";
import { connectXmpp } from "../support/xmpp-client";
import { expect, select, test, textbox } from "./support/fixtures";

test("a crashed window comes back, and the bots stay connected", async ({ launch }) => {
  test.skip(!has("ngircd", "prosody"), "It needs ngIRCd and Prosody.");
  await tidily(async (later) => {
    const [irc, prosody] = await Promise.all([startNgircd(), startProsody()]);
    for (const { stop } of [irc, prosody]) later(stop);
    const ann = await connectIrc({ port: irc.port, nick: "ann", channels: ["#t"] });
    const alice = await connectXmpp(prosody, "alice");
    later(alice.stop);
    const { app, page, quit } = await launch();
    later(quit);
    await addBot(
      askPage(page),
      echoBot("dewey", { irc: ircAccount(irc.port, ["#t"]), xmpp: xmppAccount(prosody, []) }),
    );
    await untilJoined(askPage(page), 1);
    await page.reload();
    await select(page, "count");
    await textbox(page, "Text").fill("Typed before the crash");
    await expect(page.getByText("1 change not live yet")).toBeVisible();

    // Playwright gives up on a page that has crashed, so from here on it is reached through the main process.
    const inPage = (code) =>
      app.evaluate(({ BrowserWindow }, code) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        return webContents.isCrashed() || webContents.isLoading() ? "" : webContents.executeJavaScript(code);
      }, code);
    const renderer = () =>
      app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getOSProcessId());
    const ask = askThrough((name, input) => inPage(`earshot.request("${name}", ${JSON.stringify(input)})`));
    const [before, crashed] = [await ask("bots.list", {}), await renderer()];

    expect(crashed).toBeGreaterThan(0);
    process.kill(crashed, "SIGKILL");
    for (let n = 1; n <= 5; n++) {
      ann.say("#t", "!count");
      await alice.say("bot@localhost", `!echo still here ${n}`);
      expect(await ann.hear("dewey")).toBe(String(n));
      await alice.hears(`still here ${n}`);
    }

    await expect.poll(async () => ![0, crashed].includes(await renderer())).toBe(true);
    await expect.poll(() => inPage("document.body.innerText")).toContain("Typed before the crash");
    await expect.poll(() => inPage("document.body.innerText")).toContain("2 online");
    // The same logins, down to the moment at which each began.
    expect(await ask("bots.list", {})).toEqual(before);

    await ask("accounts.disconnect", { bot: "dewey", account: "irc" });
    await expect.poll(() => inPage("document.body.innerText")).toContain("1 online");
  });
});

test("told to end by the system, the app saves first", async ({ launch }) => {
  const { app, page, home } = await launch();
  const ask = askPage(page);
  const bot = await ask("bots.create", { name: "Dewey" });
  const [child, pid] = [app.process(), await app.evaluate(() => process.pid)];
  await ask("draft.edit", { bot, base: 0, edits: [{ op: "set", path: ["description"], value: "last words" }] });
  process.kill(pid, "SIGTERM");
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(readFileSync(join(home, "bots", bot, "draft.bot.json"), "utf8")).toContain("last words");
});
