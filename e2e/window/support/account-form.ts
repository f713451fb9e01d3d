import type { Page } from "@playwright/test";
import type { IrcServer } from "../../support/ngircd";
import { button, fromMenu, goTo, textbox } from "./fixtures";

/** Adds an account on a test server through the form, and presses Connect. */
export async function connectNewIrcAccount(page: Page, server: IrcServer, channel: string): Promise<void> {
  await goTo(page, "Accounts");
  await fromMenu(button(page, "Add an account"), "IRC account");
  await textbox(page, "Server").fill("127.0.0.1");
  await textbox(page, "Port").fill(String(server.port));
  await page.getByRole("switch", { name: "Encrypt with TLS" }).click();
  await textbox(page, "Channels").fill(channel);
  await button(page, "Connect").click();
}
