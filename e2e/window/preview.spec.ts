import { sampleBot } from "./support/bots";
import { button, expect, goTo, inspect, test, textbox } from "./support/fixtures";
import { lineWith, offerLogs } from "./support/past-chat";

const CHAT = `[12:00] <ann> dewey: hi
[12:01] <bob> dewey: howdy
[12:02] <bob> dewey: howdy there
[12:03] <cat> howdy, all
[12:04] <ann> ouch
[12:05] <cat> dewey: this is serious
[12:06] <ann> dewey: what is for lunch tomorrow
`;

test("a draft is previewed on imported chat, before its first version and against the live one", async ({ launch }) => {
  const { page } = await launch({ bots: [sampleBot()] });
  const dialog = page.getByRole("dialog");
  const rows = (name: string) => dialog.getByRole("list", { name }).getByRole("listitem");
  const editor = page.getByRole("region", { name: "Listener", exact: true });
  const fields = editor.locator("[contenteditable]");

  await expect(fields.first()).toHaveText("hi");
  await expect(editor).not.toContainText("past");
  await button(page, "Preview on past chat").click();
  await offerLogs(button(dialog, "Import a log"), { "#general.2026-04-20.log": CHAT });
  await button(page, "Import").click();
  await button(page, "Preview the bot on it").click();
  await expect(dialog).toContainText("What the draft would have said to 7 messages.");
  await expect(rows("What it would say")).toHaveText([/Burgers on Tuesday/, /Understood/, /How bad/, /Hello, ann!/]);
  await button(page, "Go on to Publish").click();
  await button(dialog, "Publish").click();

  await test.step("the count follows the typing, and the form stays still", async () => {
    await goTo(page, "Listeners");
    const below = () => editor.getByRole("heading", { name: "Where" }).boundingBox();
    const before = await below();
    await expect(editor).toContainText("Catches 1 of 7 past messages.");
    await fields.first().fill("howdy");
    await expect(editor).toContainText("Catches 2 of 7 past messages.");
    expect(await below()).toEqual(before);
    await button(editor, "Show some").click();
    await expect(dialog.getByRole("listitem")).toHaveText([/dewey: howdy there$/, /dewey: howdy$/]);
    await inspect(page, "catches");
    await page.keyboard.press("Escape");
  });

  await test.step("among several phrases, the count is of the one being edited", async () => {
    await button(editor, "Another way to say it").click();
    await textbox(editor, "Phrase 2").fill("hi");
    await expect(editor).toContainText("This line alone catches 1 of 7 past messages.");
    await button(editor, "Show some").click();
    await expect(dialog.getByRole("listitem")).toHaveText([/dewey: hi$/]);
    await inspect(page, "catches-of-a-line");
    await page.keyboard.press("Escape");
    await fields.last().click();
    await expect(editor).toContainText("Catches 3 of 7 past messages.");
    await button(editor, "Remove Phrase 2").click();
  });

  await page.getByRole("option", { name: /^ouch/ }).click();
  await expect(fields.last()).toHaveText("How bad is it?");
  await fields.last().fill("Oh dear.");
  await button(page, "Preview on past chat").click();
  await expect(dialog).toContainText("against version 1, which is live, on 7 messages. 2 answers stay the same.");
  await expect(rows("Newly answered")).toHaveText([/howdy there.*LiveSilent.*Hello, bob!/, /howdy.*Hello, bob!/]);
  await expect(dialog.getByRole("row", { name: "greet 1 2" })).toBeVisible();
  await inspect(page, "preview");
  await dialog.getByRole("radio", { name: "No longer answered: 1" }).click();
  await expect(rows("No longer answered")).toHaveText([/dewey: hi.*Hello, ann!.*DraftSilent/]);
  await dialog.getByRole("radio", { name: "Answered differently: 1" }).click();
  await expect(rows("Answered differently")).toHaveText([/ouch.*How bad is it\?.*Oh dear\./]);

  await button(dialog, "Show in the log").click();
  await expect(lineWith(page, "ouch")).toHaveAttribute("aria-current", "true");
  await expect(page.getByRole("region", { name: "Details" })).toContainText(/What the draft would do.*Matched/);
  await expect(lineWith(page, /Oh dear|Hello/)).toHaveCount(0);
});
