import { button, choose, draftOf, expect, goTo, inspect, pick, test, textbox, tryOut } from "./support/fixtures";

test("the lunch bot is built from blank without typing a brace", async ({ launch }) => {
  const { page } = await launch();
  const type = (text) => page.keyboard.type(text);
  const selectLeft = async (letters) => {
    for (let i = 0; i < letters; i++) await page.keyboard.press("Shift+ArrowLeft");
  };

  await textbox(page, "Name of the new bot").fill("Lunch");
  await inspect(page, "welcome");
  await button(page, "Create").click();
  await expect(button(page, "New listener")).toBeVisible();
  await inspect(page, "no-listeners");

  await test.step("a phrase with an optional word and a date", async () => {
    await button(page, "New listener").click();
    await expect(textbox(page, "Phrase")).toBeFocused();
    await type("what is for lunch on");
    await selectLeft(2);
    await button(page, "Make optional").click();
    await pick(button(page, "Insert into Phrase"), "Date");
    await expect(textbox(page, "Phrase")).toHaveText("what is for lunch on date:Date");
    await expect(page.getByText(/^Hears “what is for lunch/)).toBeVisible();
  });

  await test.step("a reply with that date as a weekday", async () => {
    await textbox(page, "Text").click();
    await expect(textbox(page, "Name of the listener")).toHaveValue("what-is-for-lunch");
    await type("Burgers on ");
    await pick(button(page, "Insert into Text"), "date");
    await expect(textbox(page, "Text")).toBeFocused();
    await type(".");
    await textbox(page, "Text").getByText("date").click();
    await choose(page, "Show it as", "weekday");
    await inspect(page, "variable-chip");
    await button(page, "Done").click();
    await expect(page.getByText(/^For example: Burgers on \w+day\.$/)).toBeVisible();
    await expect(await tryOut(page, "what's for lunch on friday?")).toContainText("Burgers on Friday.");
  });

  await test.step("selected words become an entity", async () => {
    await button(page, "New listener").click();
    await expect(textbox(page, "Phrase")).toBeFocused();
    await type("a pint of Pilsner");
    await selectLeft(7);
    await inspect(page, "selection");
    await pick(button(page, "Make this an entity"), "beer");
    await expect(textbox(page, "Phrase")).toHaveText("a pint of beer");

    await goTo(page, "Entities");
    await expect(textbox(page, "Entry 1")).toHaveText("Pilsner");
    await button(page, "Another entry").click();
    await expect(textbox(page, "Entry 2")).toBeFocused();
    await type("Pale Ale");
    await textbox(page, "Entry 2: also said as").fill("IPA");
    await textbox(page, "Text to search").fill("one ipa please");
    await expect(page.getByRole("status", { name: "What it finds" })).toContainText("Pale Ale");
    await inspect(page, "entity");
  });

  await test.step("a follow-up question decides what is remembered", async () => {
    await goTo(page, "Listeners");
    await textbox(page, "Text").click();
    await type("Good choice.");
    await pick(button(page, "Add an action"), "Ask a question");
    await expect(textbox(page, "Question")).toBeFocused();
    await type("On your tab?");
    await pick(button(page, "Kind of answer"), "yes");
    await pick(button(page, "Add an action"), "If");
    await pick(button(page, "Pick a variable for If"), "answer");

    const branch = page.getByRole("group", { name: "If … otherwise" });
    await pick(button(page, "Add an action under “Then”"), "Add to a number");
    await branch.getByRole("textbox", { name: /: name$/ }).fill("pints");
    await branch.getByRole("textbox", { name: /: value$/ }).fill("1");
    await pick(button(page, "Add an action under “Then”"), "Reply");
    await expect(textbox(branch, "Text")).toBeFocused();
    await type("That makes ");
    await pick(button(branch, "Insert into Text"), "user.pints");
    await expect(button(page, "No problems")).toBeVisible();
  });

  await expect(await tryOut(page, "a pint of ipa, pls")).toContainText("On your tab?");
  await expect(await tryOut(page, "yes")).toContainText("That makes 1");
  await inspect(page, "lunch-bot");

  const { entities, listeners } = await draftOf(page, "lunch");
  expect(entities).toEqual({ beer: { phrases: ["Pilsner", { say: ["Pale Ale", "IPA"] }] } });
  expect(listeners.map(({ id, phrases }) => [id, phrases[0].trim()])).toEqual([
    ["what-is-for-lunch", "what is for lunch [on] {{date:core.date}}"],
    ["a-pint-of", "a pint of {{beer}}"],
  ]);
});
