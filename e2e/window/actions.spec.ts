import { ACTIONS } from "../../core/actions/registry";
import { sampleBot } from "./support/bots";
import { button, draftOf, expect, fromMenu, inspect, pick, select, test, textbox, tryOut } from "./support/fixtures";

test("every action has a card with all of its fields", async ({ launch }) => {
  const groups = [...new Set(ACTIONS.map(({ group }) => group))];
  const actionsOf = (group) => ACTIONS.filter((action) => action.group === group);
  const listeners = groups.map((id) => ({
    id,
    phrases: [id],
    do: actionsOf(id).map((action) => ({ [action.id]: {} })),
  }));
  const { page, resize } = await launch({ bots: [sampleBot({ listeners })] });
  await resize(1360, 1400);

  for (const group of groups) {
    await select(page, group);
    await expect(textbox(page, "Name of the listener")).toHaveValue(group);
    await page.getByRole("button", { name: /^More options for/ }).evaluateAll((all) => all.map((one) => one.click()));
    for (const { label, fields } of actionsOf(group)) {
      const card = page.getByRole("group", { name: label, exact: true });
      await expect(card.locator(".step-body > .form-grid > .field")).toHaveCount(Object.keys(fields).length);
    }
    await inspect(page, group);
  }
  expect((await draftOf(page, "dewey")).listeners).toEqual(listeners);
});

test("a program is only shown in Try until it is asked for and allowed", async ({ launch }) => {
  const { page } = await launch({ bots: [sampleBot({ listeners: [{ id: "run", commands: ["echo :text"] }] })] });
  const card = page.getByRole("group", { name: "Run a program", exact: true });

  await pick(button(page, "Add an action"), "Run a program");
  await textbox(page, "Program").fill("echo");
  await textbox(page, "Arguments").fill("said: ");
  await pick(button(page, "Insert into Arguments"), "text");
  await fromMenu(button(page, "More for “Run a program”"), "Say what to do if it fails");
  await pick(button(page, "Add an action under “If it fails”"), "Reply");
  await textbox(card, "Text").fill("I may not.");
  await pick(button(page, "Add an action"), "Reply");
  await pick(button(page, "Insert into Text").last(), "output");
  await expect(await tryOut(page, "echo $HOME")).toContainText("(what echo prints)");

  await button(page, "As you, in private").click();
  await page.getByRole("switch", { name: "Perform outside actions" }).click();
  await page.keyboard.press("Escape");
  await expect(await tryOut(page, "echo $HOME")).toContainText("I may not.");
  await inspect(page, "not-allowed");
  await button(card, /^Allow/).click();
  await expect(button(card, /^Allow/)).toBeHidden();
  await expect((await tryOut(page, "echo $HOME")).locator(".from-bot")).toContainText("said: $HOME");
});
