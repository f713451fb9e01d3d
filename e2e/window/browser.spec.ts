import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base } from "@playwright/test";
import { rootFlags } from "../../app/launcher/official-electron.js";
import { createDesk, type Desk, type Started } from "../cli/earshot";
import { findProgram, has } from "../support/installed";
import { button, expect, inspect, textbox, tryOut } from "./support/fixtures";

const test = base.extend<{ desk: Desk }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async desk({}, use) {
    const desk = createDesk();
    await use(desk);
    await desk.clear();
  },
});

test.skip(!has("chromium"), "Chromium is not installed.");
test.use({
  launchOptions: { executablePath: findProgram("chromium"), chromiumSandbox: rootFlags().length === 0 },
  viewport: { width: 1280, height: 800 },
});

const addressOf = async (serving: Started) => (await serving.says(/^Open http/)).slice("Open ".length);
const NO_LINK = /There is no link to “earshot serve”/;

test("a bot is built in a browser, and outlasts a reload and a restart", async ({ page, desk }) => {
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  const serving = desk.start(["serve", "-p", "0"]);
  const address = await addressOf(serving);
  await page.goto(address);

  await textbox(page, "Name of the new bot").fill("Porter");
  await button(page, "Create").click();
  expect(page.url()).not.toContain("token");
  await button(page, "New listener").click();
  await expect(textbox(page, "Phrase")).toBeFocused();
  await page.keyboard.type("knock knock");
  await textbox(page, "Text").click();
  await page.keyboard.type("Who is there?");
  await expect(await tryOut(page, "Knock, knock!")).toContainText("Who is there?");
  await inspect(page, "browser");

  await page.reload();
  await expect(textbox(page, "Phrase")).toHaveText("knock knock");
  await expect(await tryOut(page, "knock knock")).toContainText("Who is there?");

  await test.step("it is exported for a server", async () => {
    await page.keyboard.press("Control+K");
    await page.getByRole("combobox", { name: "Go to anything" }).fill("Export");
    await page.keyboard.press("Enter");
    await page.getByRole("radio", { name: "For a server" }).click();
    await expect(textbox(page, "Folder")).toHaveValue(/porter-server$/);
    await textbox(page, "Folder").fill("porter");
    await button(page, "Write the folder").click();
    await expect(page.getByRole("alert")).toContainText("whole path");
    await textbox(page, "Folder").fill(join(desk.path, "porter"));
    await button(page, "Write the folder").click();
    await expect(page.getByText(/^Exported to/)).toBeVisible();
    await inspect(page, "server-export");
    expect(readFileSync(join(desk.path, "porter/porter.bot.yaml"), "utf8")).toContain("Who is there?");
    await page.keyboard.press("Escape");
  });
  expect(errors).toEqual([]);

  expect((await serving.stop()).code).toBe(0);
  await expect(page.getByText(NO_LINK)).toBeVisible();
  await page.goto(await addressOf(desk.start(["serve", "-p", new URL(address).port])));
  await expect(page.getByText(NO_LINK)).toBeHidden();
  await expect(textbox(page, "Phrase")).toHaveText("knock knock");
});

test("without the token, the page shows no bot and says what to do", async ({ page, desk }) => {
  desk.write("home/bots/porter/draft.bot.json", JSON.stringify({ format: 1, name: "Porter", listeners: [] }));
  const address = await addressOf(desk.start(["serve", "-p", "0"]));
  await page.goto(new URL(address).origin);
  await expect(page.getByText(NO_LINK)).toBeVisible();
  await expect(page.getByText("Porter")).toHaveCount(0);

  await page.goto(address);
  await expect(page.getByText("Porter").first()).toBeVisible();
});
