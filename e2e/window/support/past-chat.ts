import type { Locator, Page } from "@playwright/test";
import type { IrcClient } from "../../support/irc-client";
import { button, expect, goTo } from "./fixtures";

export function linesOf(page: Page): Locator {
  return page.getByRole("log", { name: "Messages" }).getByRole("article");
}

export function lineWith(page: Page, text: string | RegExp): Locator {
  return linesOf(page).filter({ hasText: text });
}

/** Connects the bot's one account, and waits until this person has seen it join. */
export async function connectBot(page: Page, witness: IrcClient): Promise<void> {
  await goTo(page, "Accounts");
  await button(page, "Connect").click();
  await witness.next("JOIN", "dewey");
}

/** Presses a button that asks for log files, and gives it these, by name. */
export async function offerLogs(trigger: Locator, files: Record<string, string | Buffer>): Promise<void> {
  const [chooser] = await Promise.all([trigger.page().waitForEvent("filechooser"), trigger.click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) })),
  );
  await expect(trigger.page().getByRole("dialog", { name: /^Import/ })).toBeVisible();
}

/** A plain log of this many numbered lines, spread over one day. */
export function numberedLog(count: number): string {
  return Array.from({ length: count }, (_, i) => {
    const time = new Date(Math.floor((i * 1440) / count) * 60_000).toISOString().slice(11, 16);
    return `[${time}] <old${i % 7}> remark n${i} ${"and so on ".repeat(i % 17)}\n`;
  }).join("");
}
