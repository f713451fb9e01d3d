import { button, draftOf, expect, test, textbox } from "./support/fixtures";

test("a bot is made, tried, changed and published by keyboard alone", async ({ launch }) => {
  const { app, page } = await launch();
  const press = (keys) => page.keyboard.press(keys);
  const type = (text) => page.keyboard.type(text);
  const lastExchange = page.getByRole("article").last();

  async function tabTo(target, key = "Tab") {
    await expect(target).toBeVisible();
    for (let i = 0; i < 40 && !(await target.evaluate((element) => element === document.activeElement)); i++)
      await press(key);
    await expect(target).toBeFocused();
  }

  async function goToAnything(name) {
    await press("Control+K");
    await expect(page.getByRole("combobox", { name: "Go to anything" })).toBeFocused();
    await type(name);
    await press("Enter");
  }

  await tabTo(textbox(page, "Name of the new bot"));
  await type("Keys\n");
  await expect(button(page, "New listener")).toBeVisible();

  await press("Control+N");
  await expect(textbox(page, "Phrase")).toBeFocused();
  await type("wake me at");
  await press("Tab");
  await press("Enter");
  await expect(page.getByRole("combobox", { name: "Find or name an entity" })).toBeFocused();
  await type("Time\n");
  await expect(textbox(page, "Phrase")).toBeFocused();
  await press("Enter");
  await expect(textbox(page, "Phrase 2")).toBeFocused();
  await press("Backspace");
  await expect(textbox(page, "Phrase 2")).toBeHidden();

  await tabTo(textbox(page, "Text"));
  await type("First.");
  await tabTo(button(page, "Add an action"));
  await press("Enter");
  await expect(page.getByRole("combobox", { name: "Find an action" })).toBeFocused();
  await type("Reply\n");
  await expect(textbox(page, "Text").last()).toBeFocused();
  await type("Second.");

  await tabTo(button(page, "Move “Reply”").last(), "Shift+Tab");
  await press("ArrowUp");
  await expect(button(page, "Move “Reply”").first()).toBeFocused();
  await expect(textbox(page, "Text")).toHaveText(["Second.", "First."]);
  await press("Control+Z");
  await expect(textbox(page, "Text")).toHaveText(["First.", "Second."]);
  await press("Control+Shift+Z");

  await press("Control+T");
  await expect(textbox(page, "Say something")).toBeFocused();
  await type("wake me at 7am\n");
  await expect(lastExchange).toContainText(/Second\..*First\./);
  await tabTo(button(lastExchange, "Why"), "Shift+Tab");
  await press("Enter");
  await expect(lastExchange).toContainText("time: 07:00");

  await goToAnything("Contexts");
  await expect(page.getByRole("listbox", { name: "Contexts" })).toBeVisible();
  await goToAnything("wake-me");
  await tabTo(page.getByRole("listbox", { name: "Listeners" }), "Shift+Tab");
  await press("Delete");
  await expect(page.getByText("Deleted the listener wake-me-at.")).toBeVisible();
  await press("Control+Z");

  await app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById("problems").click());
  await expect(page.getByRole("dialog", { name: "Problems" })).toBeVisible();
  await press("Escape");

  await press("Control+Enter");
  await tabTo(button(page.getByRole("dialog"), "Publish"));
  await press("Enter");
  await expect(page.getByText("All changes are live")).toBeVisible();
  expect((await draftOf(page, "keys")).listeners).toMatchObject([
    { id: "wake-me-at", do: [{ reply: "Second." }, { reply: "First." }] },
  ]);
});
