import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { DEFAULT_LOG_SETTINGS } from "../../core/log/settings";
import { has } from "../support/installed";
import { connectIrc } from "../support/irc-client";
import { startNgircd } from "../support/ngircd";
import { freePort } from "../support/ports";
import { startRedis } from "../support/redis";
import { startWebServer } from "../support/web-server";
import { ircAccount } from "./support/accounts";
import { sampleBot } from "./support/bots";
import { temporaryHome } from "./support/earshot";
import {
  button,
  draftOf,
  expect,
  fromMenu,
  goTo,
  inspect,
  pick,
  putBot,
  select,
  test,
  textbox,
} from "./support/fixtures";

function rss(titles: string[]): string {
  const items = titles.map((title, i) => `<item><title>${title}</title><link>https://example.org/${i}</link></item>`);
  return `<rss version="2.0"><channel><title>Gazette</title>${items.reverse().join("")}</channel></rss>`;
}

test("a feed, the webhook and a queue are set up, and speak in a real channel", async ({ launch }) => {
  test.skip(!has("ngircd", "redis-server", "curl"), "needs ngircd, Redis and curl");
  const titles = ["Old news"];
  const [irc, redis, site] = await Promise.all([
    startNgircd(),
    startRedis(),
    startWebServer((response) => response.end(rss(titles))),
  ]);
  const ann = await connectIrc({ port: irc.port, nick: "ann", channels: ["#general"] });
  const { page, app, quit } = await launch({ bots: [sampleBot({ accounts: { net: ircAccount(irc) } })] });

  await goTo(page, "Sources");
  await inspect(page, "empty");
  await pick(button(page, "Add a source"), "news feed");
  await expect(textbox(page, "Feed address")).toBeFocused();
  await page.keyboard.insertText(site.url);
  await expect(page.getByText("It runs only while the bot is published and connected.")).toBeVisible();
  await button(page, "Show the latest items").click();
  await expect(page.getByRole("alert")).toContainText("may not use the network");
  expect(site.requests).toEqual([]);
  await button(page, "Allow").click();
  await expect(button(page, "Allow")).toBeHidden();
  await button(page, "Make a listener for it").click();
  await goTo(page, "Sources");
  await textbox(page, "Name of the source").fill("gazette");
  await textbox(page, "Name of the source").press("Enter");
  await expect(page.getByRole("group", { name: "Listeners that hear it" })).toContainText("announce-news");
  await button(page, "Show the latest items").click();
  await button(page, "Send to Try").click();
  await expect(page.getByRole("log", { name: "Exchanges" })).toContainText("Old news https://example.org/0");
  await inspect(page, "feed");

  await pick(button(page, "Add a source"), "webhook");
  await textbox(page, "Port").fill(String(await freePort()));
  await button(page, "Make a listener for it").click();
  await goTo(page, "Sources");
  await button(page, "Make a token").click();
  await button(page, "Copy the token").waitFor();
  await button(page, "Copy the command").click();
  await expect(page.getByText("Copied the command.")).toBeVisible();
  const command = await app.evaluate(({ clipboard }) => clipboard.readText());
  await inspect(page, "webhook");

  await pick(button(page, "Add a source"), "a queue");
  await textbox(page, "Queue").fill("jobs");
  await textbox(page, "Port").fill(String(redis.port));
  await pick(button(page, "Give every item to"), "alert");

  await goTo(page, "Accounts");
  await button(page, "Connect").click();
  await ann.next("JOIN", "dewey");
  await goTo(page, "Sources");
  redis.command("RPUSH", "jobs", "The build is done");
  expect(await ann.hear("dewey", "#general")).toBe("The build is done");
  await expect(page.getByText("1 item handled")).toBeVisible();
  await inspect(page, "queue");

  await select(page, "Webhook");
  await expect(page.getByText(/^Listening at http/)).toBeVisible();
  await expect(page.getByText(/Bearer \$TOKEN/)).toBeVisible();
  const call = () => promisify(execFile)("sh", ["-c", command], { env: { PATH: process.env.PATH } });
  await call();
  expect(await ann.hear("dewey", "#general")).toBe("Hello");
  await button(page, "Make a new token").click();
  await inspect(page, "replace");
  await button(page, "Replace it").click();
  await button(page, "Copy the token").waitFor();
  await call();
  await expect(page.getByText("1 call handled, 1 refused.")).toBeVisible();

  await select(page, "gazette");
  await expect(page.getByText(/Last checked/)).toBeVisible();
  titles.push("Fresh news");
  await button(page, "Check now").click();
  expect(await ann.hear("dewey", "#general")).toBe("Fresh news https://example.org/1");
  await expect(page.getByText("It has heard 1 new item")).toBeVisible();
  await textbox(page, "Feed address").fill("");
  await expect(page.getByText("It runs with the published settings")).toBeVisible();
  expect((await draftOf(page, "dewey")).sources).toEqual({ gazette: { feed: "" } });
  await fromMenu(button(page, "More for this source"), "Delete");
  expect((await draftOf(page, "dewey")).sources).toBeUndefined();

  await quit();
  await ann.quit();
  await Promise.all([irc.stop(), redis.stop(), site.stop()]);
});

test("sources of every kind lose nothing by being opened, and fetch nothing before a review", async ({ launch }) => {
  const site = await startWebServer((response) => response.end("[]"));
  const bot = sampleBot({
    sources: {
      api: {
        http: site.url,
        script: "return reply.json",
        secret: "key",
        method: "POST",
        headers: { a: "b" },
        body: "c",
      },
      disk: { program: "echo", args: ["-n", "a,b", "-n"], every: "90s", backlog: 2 },
      nearby: { injour: false },
      unsure: { every: "1h" },
    },
    queues: { old: { kind: "starling", host: "queue.example.org", name: "jabber" } },
  });
  const home = temporaryHome();
  putBot(home, bot);
  const local = { format: 1, connected: [], log: DEFAULT_LOG_SETTINGS, grants: { net: true, run: false, read: [] } };
  writeFileSync(join(home, "bots", "dewey", "local.json"), JSON.stringify({ ...local, unreviewed: true }));
  const { page } = await launch({ home });

  await goTo(page, "Sources");
  await expect(button(page, "Show the latest items")).toBeDisabled();
  expect(await page.evaluate(`earshot.request("sources.preview", { bot: "dewey", source: "api" })`)).toMatchObject({
    error: expect.stringContaining("came from a file"),
  });
  await inspect(page, "service");
  await page.getByLabel("Value of key").fill("hush");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Value of key")).toBeHidden();
  for (const name of ["nearby", "old", "unsure", "disk"]) await select(page, name);
  await expect(page.getByText("This bot may not run programs yet.")).toBeVisible();
  await inspect(page, "program");
  expect(await draftOf(page, "dewey")).toEqual(bot);

  await textbox(page, "Argument 2").fill("c,d");
  await select(page, "unsure");
  await pick(button(page, "Choose what it listens to"), "news feed");
  await expect(textbox(page, "Feed address")).toBeVisible();
  expect((await draftOf(page, "dewey")).sources).toMatchObject({
    disk: { args: ["-n", "c,d", "-n"] },
    unsure: { feed: "", every: "1h" },
  });
  expect(site.requests).toEqual([]);
  await site.stop();
});
