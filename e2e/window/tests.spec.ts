import { sampleBot } from "./support/bots";
import { button, choose, draftOf, expect, fromMenu, goTo, inspect, pick, test, textbox } from "./support/fixtures";

test("a test is written, breaks with an edit, warns before publishing, and takes the new result", async ({
  launch,
}) => {
  const { page } = await launch({ bots: [sampleBot()] });
  const turn = (number: number) => page.getByRole("listitem", { name: `Turn ${number}`, exact: true });
  const link = page.getByRole("navigation", { name: "Screens" }).getByRole("button", { name: /^Tests/ });
  const saved = async () => (await draftOf(page, "dewey")).tests;

  await goTo(page, "Tests");
  await inspect(page, "empty");
  await button(page, "Make a test").click();
  await expect(textbox(page, "Message")).toBeFocused();
  await page.keyboard.type("dewey: hi");
  await button(page, "As you, in private").click();
  await textbox(page, "Who").fill("ann");
  await textbox(page, "Channel").fill("#general");
  await textbox(page, "When").fill("2026-04-20 12:00");
  await pick(button(page, "The listener that must answer"), "greet");
  await page.getByRole("radio", { name: "This", exact: true }).click();
  await textbox(page, "Reply").fill("Hello, ann!");
  await expect(turn(1).getByRole("group", { name: "Actual" })).toContainText("Hello, ann!");
  await expect(page.getByText("It passes")).toBeVisible();
  await inspect(page, "editing");

  await button(page, "Add a turn").click();
  await expect(textbox(turn(2), "Message")).toBeFocused();
  await page.keyboard.type("ouch");
  await expect(turn(2).getByRole("group", { name: "Actual" })).toContainText("How bad is it?");
  await button(turn(2), "Expect this").click();
  await button(page, "Add a turn").click();
  await textbox(turn(3), "Message").fill("dewey: this is serious");
  await button(page, "Add a turn").click();
  await choose(page, "What happens", "Time passes");
  await textbox(page, "Time that passes").fill("31");
  await textbox(page, "Name of the test").fill("Manners");
  await textbox(page, "Name of the test").press("Enter");

  await fromMenu(button(page, "More for turn 2"), "Move down");
  await expect(turn(3)).toContainText("Expected “How bad is it?”, but the bot said nothing.");
  await expect(link).toHaveText("Tests 1");
  await fromMenu(button(page, "More for turn 4"), "Move up");
  await expect(link).toHaveText("Tests");
  const ann = { who: "ann", where: "#general" };
  expect(await saved()).toEqual([
    {
      name: "Manners",
      turns: [
        { ...ann, text: "dewey: hi", at: "2026-04-20T17:00:00Z", listener: "greet", replies: ["Hello, ann!"] },
        { ...ann, text: "dewey: this is serious" },
        { ...ann, wait: "31m" },
        { ...ann, text: "ouch", replies: ["How bad is it?"] },
      ],
    },
  ]);

  await button(turn(4), "ouch").click();
  await page.getByRole("textbox").filter({ hasText: "How bad is it?" }).fill("Poor you.");
  await expect(link).toHaveText("Tests 1");
  await button(page, "Publish").click();
  await expect(page.getByRole("dialog")).toContainText(/1 saved test fails.*Manners.*the bot said “Poor you.”/);
  await inspect(page, "publish");
  await button(page, "Show tests").click();
  await expect(turn(4).getByRole("group", { name: "Expected" })).toContainText("How bad is it?");
  await inspect(page, "failing");
  await button(page, "Accept the new result").click();
  await expect(page.getByText("It passes")).toBeVisible();
  await fromMenu(button(page, "More for turn 1"), "Delete");
  const kept = await saved();
  expect(kept?.[0]?.turns.map(({ replies }) => replies)).toEqual([undefined, undefined, ["Poor you."]]);

  await fromMenu(button(page, "More for this test"), "Delete");
  await expect(button(page, "Make a test")).toBeVisible();
  await button(page.getByRole("region", { name: "Messages from Earshot" }), "Undo").click();
  expect(await saved()).toEqual(kept);
  await expect(page.getByText("It passes")).toBeVisible();
  await button(page, "Publish").click();
  await expect(page.getByRole("dialog")).not.toContainText("saved test");
});
