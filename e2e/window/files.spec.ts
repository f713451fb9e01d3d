import { execFile } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Locator, Page } from "@playwright/test";
import iconv from "iconv-lite";
import { rootFlags } from "../../app/launcher/official-electron.js";
import { ROOT } from "../../app/launcher/project.js";
import { readBot } from "../../core/bot/read";
import type { Bot } from "../../core/bot/schema";
import { type Earshot, environmentFor, temporaryHome } from "./support/earshot";
import { electronRuntime } from "./support/electron-runtime";
import { button, choose, expect, goTo, inspect, putBot, test, textbox, tryOut } from "./support/fixtures";

const PORTER = `# Looks after the door
format: 1
name: Porter
accounts:
  home: { protocol: irc, host: 127.0.0.1, port: 6697 }
entities:
  beer: [stout]
listeners:
  - id: greet # mornings only
    phrases: [good morning]
    do:
      - reply: Morning!
  - id: pint
    phrases: ["a pint of {{beer}}"]
    do:
      - reply: One {{ beer }}.
`;
const LOAD = `  - id: load
    phrases: [how busy]
    do:
      - run: { program: uptime, args: [-p] }
`;
const botOf = (text: string) => readBot(text).bot as Bot;
const dialog = (page: Page, name: string) => page.getByRole("dialog", { name, exact: true });
const radio = (within: Locator, name: string) => within.getByRole("radio", { name, exact: true });
const listeners = (page: Page) => page.getByRole("listbox", { name: "Listeners", exact: true }).getByRole("option");

function menu({ app }: Earshot, id: string) {
  return app.evaluate(({ Menu }, item) => Menu.getApplicationMenu()?.getMenuItemById(item)?.click(), id);
}

async function drop(page: Page, name: string, contents: string | Buffer) {
  const dataTransfer = await page.evaluateHandle(`{
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array([${[...Buffer.from(contents)]}])], ${JSON.stringify(name)}));
    transfer;
  }`);
  await page.dispatchEvent("body", "dragenter", { dataTransfer });
  await expect(page.getByText("Drop a bot file")).toBeVisible();
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

async function renameListener(page: Page, name: string) {
  await textbox(page, "Name of the listener").fill(name);
  await textbox(page, "Name of the listener").press("Enter");
}

test("a bot is imported, reviewed, merged into and exported", async ({ launch }) => {
  const home = temporaryHome();
  const path = join(home, "porter.bot.yaml");
  writeFileSync(path, PORTER.replace("Morning!", "{{ who }}, morning!") + LOAD);
  const earshot = await launch({ home, args: [path] });
  const { page } = earshot;
  await earshot.resize(1024, 680);
  const importing = dialog(page, "Import a bot");
  await expect(importing.getByRole("listitem")).toContainText([/Line 12, column 16.*"\{\{ who \}\}, morning!"/]);
  await inspect(page, "mistakes");
  expect(readdirSync(join(home, "bots"))).toEqual([]);

  writeFileSync(path, iconv.encode(PORTER + LOAD, "utf-16le", { addBOM: true }));
  await button(importing, "Read it again").click();
  await expect(importing).toContainText("3 listeners, 1 entity and 1 account");
  await inspect(page, "import");
  await button(importing, "Import").click();
  await goTo(page, "Accounts");
  await button(page, "Connect").click();
  await expect(page.getByText("Look at what it wants before it connects.")).toBeVisible();
  await button(page, "See what it wants").click();
  const review = dialog(page, "What Porter wants");
  await expect(review).toContainText("127.0.0.1:6697 for account home");
  await expect(review).toContainText("uptime -p for listener load");
  await expect(review.getByRole("switch", { checked: false })).toHaveCount(2);
  await review.getByRole("switch", { name: "Run programs" }).click();
  await inspect(page, "review");
  await button(review, "Accept").click();
  await expect(button(page, "See what it wants")).toBeHidden();

  await goTo(page, "Listeners");
  const news = 'sources:\n  news: { feed: "http://ann:sesame@127.0.0.1/feed" }\n';
  await drop(page, "other.yaml", PORTER.replace("Morning!", "Hello!") + LOAD.replace("-p", "-s") + news);
  await radio(importing, "Merge into Porter").click();
  await expect(importing).toContainText(/This bot may already run programs.*uptime -s/);
  const greet = importing.getByRole("listitem").filter({ hasText: "listener greet" });
  await expect(greet).toContainText(/Mine.*Morning!.*The file's.*Hello!/);
  await radio(greet, "Take the file's").click();
  await expect(button(importing, "Merge")).toBeDisabled();
  await importing.getByRole("checkbox", { name: "I have seen what it wants" }).click();
  await inspect(page, "merge");
  await button(importing, "Merge").click();
  await expect(listeners(page)).toContainText(["greet", "pint", "load", "load-2"]);
  await expect(await tryOut(page, "good morning")).toContainText("Hello!");

  await menu(earshot, "export");
  const exporting = dialog(page, "Export");
  await expect(exporting).toContainText("A password or token seems to be written into source news");
  await radio(exporting, "JSON").click();
  await radio(exporting, "Chosen ones").click();
  await expect(button(exporting, "Export")).toBeDisabled();
  await exporting.getByRole("option", { name: "load-2" }).click();
  await page.keyboard.press("Space");
  for (const key of ["ArrowUp", "ArrowUp", "Space"]) await page.keyboard.press(key);
  await expect(exporting).toContainText("1 listener and 1 entity. No stored passwords");
  await inspect(page, "export");
  await earshot.choosePath(join(home, "pint.json"));
  await button(exporting, "Export").click();
  await expect(exporting).toBeHidden();
  const { entities, listeners: all } = botOf(PORTER);
  const exported = JSON.parse(readFileSync(join(home, "pint.json"), "utf8"));
  expect(exported).toEqual({ format: 1, name: "Porter", entities, listeners: [all[1]] });

  await button(page.getByRole("contentinfo"), "Undo").click();
  await expect(listeners(page)).toHaveCount(3);
  await expect(await tryOut(page, "good morning")).toContainText("Morning!");

  // A double click while Earshot runs starts a second one, which hands the file over and ends.
  const { official, executable } = electronRuntime();
  const args = [...(official ? [ROOT] : []), ...rootFlags(), "--disable-gpu", "pint.json"];
  await promisify(execFile)(executable, args, { cwd: home, env: environmentFor(home) });
  await expect(importing).toContainText("pint.json holds 1 listener");
});

test("a file is edited in place, from both sides", async ({ launch }) => {
  const earshot = await launch();
  const { page, home } = earshot;
  await earshot.resize(1024, 680);
  const path = join(home, "porter.bot.yaml");
  const onDisk = () => readFileSync(path, "utf8");
  const editOutside = (from: string, to: string) => writeFileSync(path, onDisk().replace(from, to));
  writeFileSync(path, PORTER);
  await earshot.choosePath(path);
  await expect(button(page, "Import a bot file")).toBeVisible();
  await menu(earshot, "open");
  await button(page, "See what it wants").click();
  await button(page, "Accept").click();
  await expect(page.getByText(`Edits are saved to ${path}`)).toBeVisible();
  await renameListener(page, "hello");
  await expect.poll(onDisk, { timeout: 20_000 }).toBe(PORTER.replace("greet", "hello"));
  editOutside("id: pint", "id: round");
  await expect(listeners(page)).toContainText(["hello", "round"]);
  await inspect(page, "linked");

  editOutside("phrases: [good", "phrazes: [good");
  await button(page, "Show the mistakes").click();
  await expect(dialog(page, "The file cannot be read")).toContainText(/Line 10, column 5.*phrases/);
  await page.keyboard.press("Escape");
  await renameListener(page, "welcome");
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  writeFileSync(path, onDisk().replace("phrazes", "phrases") + LOAD);
  await button(page, "Show the changes").click();
  const question = dialog(page, "The file has changed");
  await expect(question).toContainText(/wants something new.*uptime -p.*Changed here.*welcome.*in the file.*load/);
  await inspect(page, "conflict");
  await button(question, "Keep both").click();
  await expect(listeners(page)).toContainText(["welcome", "round", "load"]);
  expect(onDisk()).toBe(PORTER.replace("greet", "welcome").replace("id: pint", "id: round") + LOAD);

  chmodSync(path, 0o444);
  await renameListener(page, "door");
  await expect(page.getByRole("alert")).toContainText("because it is read-only");
  rmSync(path);
  await button(page, "Write it again").click();
  await expect(page.getByText("Edits are saved to")).toBeVisible();
  expect(onDisk()).toContain("id: door # mornings only");

  await button(page, "Stop using the file").click();
  await expect(page.getByText("Edits are saved to")).toBeHidden();
  await renameListener(page, "apart");
  await earshot.quit();
  expect(onDisk()).toContain("id: door");
});

test("sheets are previewed, corrected and imported, and a chat log finds its own way", async ({ launch }) => {
  const earshot = await launch({ bots: [botOf(PORTER)] });
  const { page, home } = earshot;
  await earshot.resize(1024, 680);
  const sheet = dialog(page, "Import a sheet");
  const faq =
    "Our FAQ\r\n\r\nASKED;SAID\r\nWhere is the café?;Upstairs.\r\nIs it open?;\r\nCan I park?;At the back.\r\n";
  await expect(listeners(page)).toHaveCount(2);
  await drop(page, "faq.csv", iconv.encode(faq, "windows-1252"));
  await sheet.getByRole("checkbox", { name: "It has a header" }).check();
  await expect(sheet).toContainText("2 new listeners");
  await expect(sheet.getByRole("list", { name: "Skipped rows" })).toHaveText("Row 5: It has no answer.");
  await choose(page, "Encoding", "Cyrillic (Windows)");
  await expect(sheet).toContainText("cafй");
  await choose(page, "Encoding", "Western (Windows)");
  await choose(page, "SAID holds", "Leave out");
  await expect(sheet.getByRole("alert")).toContainText("which the answers");
  await choose(page, "SAID holds", "Answer");
  await inspect(page, "questions");
  await button(sheet, "Import").click();
  await expect(await tryOut(page, "where is the café")).toContainText("Upstairs.");
  await button(page.getByRole("contentinfo"), "Undo").click();
  await expect(listeners(page)).toHaveCount(2);

  await goTo(page, "Entities");
  writeFileSync(join(home, "beers.txt"), "Stout, porter\nPilsner, pils\nMild\n");
  await earshot.choosePath(join(home, "beers.txt"));
  await button(page, "Import").click();
  await choose(page, "Separated by", "Commas");
  await expect(sheet).toContainText("2 new entries and 1 with more ways to say it");
  await inspect(page, "entries");
  await button(sheet, "Import").click();
  await expect(await tryOut(page, "a pint of pils")).toContainText("One Pilsner.");

  await earshot.app.evaluate(({ clipboard }) => clipboard.writeText("Sour\tgose\nBock\t"));
  await page.getByRole("list", { name: "Entries" }).getByRole("textbox").first().press("ControlOrMeta+v");
  await radio(sheet, "Replace them").click();
  await button(sheet, "Import").click();
  await expect(await tryOut(page, "a pint of gose")).toContainText("One Sour.");
  await expect(await tryOut(page, "a pint of pils")).not.toContainText("Pilsner");

  await drop(page, "beers.xlsx", "PK\x03\x04");
  await expect(page.getByText("Save it as CSV")).toBeVisible();
  await drop(page, "chat.txt", "[12:18] <ann> hello\n[12:19] <bob> hi\n");
  await expect(dialog(page, "Import a chat log")).toBeVisible();
});

test("damaged files are named and kept, and never stop the window from opening", async ({ launch }) => {
  const home = temporaryHome();
  const folder = join(home, "bots/porter");
  const newer = join(home, "bots/later/draft.bot.json");
  const future = JSON.stringify({ format: 99, name: "Later" });
  putBot(home, botOf(PORTER));
  writeFileSync(join(folder, "draft.bot.json.good"), JSON.stringify(botOf(PORTER)));
  const damaged = [
    join(home, "settings.json"),
    ...["draft.bot.json", "state.db", "log.db"].map((n) => join(folder, n)),
  ];
  for (const path of damaged) writeFileSync(path, '{"format":1,"na'.repeat(400));
  mkdirSync(join(home, "bots/later"));
  writeFileSync(newer, future);

  const earshot = await launch({ home });
  const { page } = earshot;
  await earshot.resize(1024, 680);
  await expect(await tryOut(page, "good morning")).toContainText("Morning!");
  await goTo(page, "Memory");
  await goTo(page, "Log");
  const notice = (path: string) => page.getByRole("status").filter({ hasText: path });
  for (const path of damaged) await expect(notice(path)).toContainText("damaged");
  await expect(notice(newer)).toContainText("newer Earshot");
  await inspect(page, "damage");
  await earshot.quit();
  expect(readdirSync(folder).filter((name) => name.includes("damaged"))).toHaveLength(3);
  expect(readFileSync(newer, "utf8")).toBe(future);
});
