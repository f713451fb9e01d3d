import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { slugOf } from "../../../core/bot/defaults";
import type { Bot } from "../../../core/bot/schema";
import { startDisplay } from "./display";
import { type Earshot, type LaunchOptions, launchEarshot, removeHome, temporaryHome } from "./earshot";

export { expect };

/** Starts the app. `bots` are in its data folder from the start, as drafts that were never published. */
export type Launch = (options?: LaunchOptions & { bots?: Bot[] }) => Promise<Earshot>;

export function putBot(home: string, bot: Bot): void {
  const folder = join(home, "bots", slugOf(bot.name));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "draft.bot.json"), JSON.stringify(bot));
}

/** Whatever a test launches is quit afterwards, and an error in its page fails the test. */
export const test = base.extend<{ launch: Launch }, { display: undefined }>({
  // Tests that run side by side on one display would share its clipboard and its focus, and cover each other's windows.
  display: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const stop = await startDisplay();
      await use(undefined);
      stop();
    },
    { scope: "worker", auto: true },
  ],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async launch({}, use, info) {
    const launched: Earshot[] = [];
    await use(async ({ bots = [], home = temporaryHome(), ...options } = {}) => {
      for (const bot of bots) putBot(home, bot);
      const earshot = await launchEarshot({ home, ...options });
      launched.push(earshot);
      return earshot;
    });
    for (const { page, quit } of launched) {
      if (info.status !== "passed" && !page.isClosed())
        await page.screenshot({ path: info.outputPath("failed.png") }).catch(() => {});
      await quit().catch(() => {});
    }
    for (const { home } of launched) removeHome(home);
    expect(launched.flatMap(({ errors }) => errors)).toEqual([]);
  },
});

export async function goTo(page: Page, screen: string): Promise<void> {
  await page
    .getByRole("navigation", { name: "Screens" })
    .getByRole("button", { name: new RegExp(`^${screen}`) })
    .click();
}

export function button(within: Page | Locator, name: string | RegExp): Locator {
  return within.getByRole("button", { name, exact: true });
}

export function textbox(within: Page | Locator, name: string): Locator {
  return within.getByRole("textbox", { name, exact: true });
}

/** Chooses from a `Select`. */
export async function choose(page: Page, label: string, option: string): Promise<void> {
  await page.getByRole("combobox", { name: label, exact: true }).click();
  await page.getByRole("option", { name: option, exact: true }).click();
  await expect(page.getByRole("option", { name: option, exact: true })).toBeHidden();
}

/** Opens a `Picker`, searches it, and takes the first choice. */
export async function pick(trigger: Locator, search: string): Promise<void> {
  await trigger.click();
  const picker = trigger.page().locator(".picker");
  await picker.getByRole("combobox").fill(search);
  await picker.getByRole("option").first().click();
  await expect(picker).toBeHidden();
}

/** Says something in Try, and gives that exchange once it is answered. */
export async function tryOut(page: Page, text: string): Promise<Locator> {
  const exchanges = page.getByRole("log", { name: "Exchanges" }).getByRole("article");
  await textbox(page, "Say something").fill(text);
  const exchange = exchanges.nth(await exchanges.count());
  await textbox(page, "Say something").press("Enter");
  await expect(exchange).toHaveAttribute("aria-busy", "false");
  return exchange;
}

/** In light and in dark: keeps a screenshot under `test-results`, and has axe find nothing serious. */
export async function inspect(page: Page, name: string): Promise<void> {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await page.screenshot({ path: test.info().outputPath(`${name}-${colorScheme}.png`) });
    const axe = new AxeBuilder({ page }).setLegacyMode();
    // Only colours differ between the two.
    const { violations } = await (colorScheme === "dark" ? axe.withRules("color-contrast") : axe).analyze();
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}, ${colorScheme}: ${id}: ${html}`)),
    ).toEqual([]);
  }
}

/** Selects something in the list beside an editor, by the start of its row. */
export async function select(page: Page, name: string): Promise<void> {
  await page.getByRole("option", { name: new RegExp(`^${name}( |$)`) }).click();
}

/** Picks from the menu that a button opens. */
export async function fromMenu(trigger: Locator, item: string | RegExp): Promise<void> {
  await trigger.click();
  await trigger.page().getByRole("menuitem", { name: item }).click();
}

/** The open draft, as the host has it. */
export function draftOf(page: Page, bot: string): Promise<Bot> {
  return page.evaluate(
    `earshot.request("draft.get", { bot: ${JSON.stringify(bot)} }).then(({ value }) => value.draft)`,
  );
}
