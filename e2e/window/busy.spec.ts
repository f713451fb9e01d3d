import { sampleBot } from "./support/bots";
import { button, choose, expect, fromMenu, pick, test, textbox } from "./support/fixtures";

test("a choice takes effect before the next key or click, however late the timers run", async ({ launch }) => {
  const { page } = await launch({ bots: [sampleBot()] });
  const name = textbox(page, "Name of the listener");
  await expect(name).toHaveValue("greet");
  // A busy Chromium puts input before timers.
  const held = await page.evaluateHandle(() => {
    const [runs, plain] = [[], setTimeout];
    window.setTimeout = (run, delay, ...rest) => (delay === 0 ? -runs.push(run) : plain(run, delay, ...rest));
    return runs;
  });

  await fromMenu(button(page, "More for this listener"), "Duplicate");
  await expect(name).toHaveValue("greet-2");

  await pick(button(page, "Add an action"), "If");
  await expect(textbox(page, "If")).toBeFocused();
  await page.keyboard.type("who");
  await choose(page, "If: comparison", "is");

  for (const opener of ["As you, in private", "Publish"]) {
    await button(page, opener).click();
    await expect(page.getByRole("dialog")).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(button(page, opener)).toBeFocused();
  }

  await button(page, "Add an action").click();
  const search = page.getByRole("combobox", { name: "Find an action" });
  await expect(search).toBeFocused();
  expect(await held.evaluate((runs) => runs.splice(0).map((run) => run()).length)).toBeGreaterThan(0);
  await expect(search).toBeFocused();
});
