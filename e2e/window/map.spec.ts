import type { Page } from "@playwright/test";
import { sampleBot } from "./support/bots";
import { button, draftOf, expect, goTo, inspect, test, textbox, tryOut } from "./support/fixtures";

const line = (page: Page, words: string) => page.getByRole("img", { name: words, exact: true });
const lit = (page: Page) => page.locator("[aria-current=step] strong");

async function draw(page: Page, from: string, to: string): Promise<void> {
  await button(page, "Show all of it").click();
  await button(page, from).locator("..").getByTitle("Drag to make a link").hover();
  await page.mouse.down();
  const { x = 0, y = 0, width = 0, height = 0 } = (await button(page, to).boundingBox()) ?? {};
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
  await page.mouse.up();
}

test("links are drawn and removed, by mouse and by keyboard, and a tried message lights its path", async ({
  launch,
}) => {
  const bot = sampleBot();
  bot.listeners.push({ id: "alarm", notifier: ["error"], do: [{ reply: "Alarm!" }] });
  const { page } = await launch({ bots: [bot] });
  const listener = async (id: string) => (await draftOf(page, "dewey")).listeners.find((other) => other.id === id);

  await goTo(page, "Map");
  await expect(line(page, "ouch avoids serious")).toBeAttached();
  await draw(page, "Context general", "Listener lunch");
  await expect(line(page, "lunch needs general")).toBeAttached();
  expect((await listener("lunch"))?.in).toEqual(["conversation", "general"]);
  await draw(page, "Listener greet", "Context serious");
  await expect(line(page, "greet enters serious")).toBeAttached();
  await draw(page, "Listener greet", "Notifier error");
  await expect(line(page, "greet calls error")).toBeAttached();
  await draw(page, "Listener greet", "Context general");
  await expect(page.getByText("“general” is not a context that an action can enter.")).toBeVisible();
  expect((await listener("greet"))?.do?.slice(1)).toEqual([{ enter: "serious" }, { notify: "error" }]);

  await expect(await tryOut(page, "hi")).toContainText("Alarm!");
  await expect
    .poll(async () => (await lit(page).allTextContents()).sort())
    .toEqual(["alarm", "conversation", "error", "greet", "serious"]);
  await inspect(page, "map");

  const { x = 0, y = 0, width = 0, height = 0 } = (await line(page, "alarm waits for error").boundingBox()) ?? {};
  await page.mouse.click(x + width / 2, y + height / 2);
  await button(page, "Remove the link").click();
  expect((await listener("alarm"))?.notifier).toBeUndefined();

  await button(page, "Listener pint").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(button(page, "Add a link")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("combobox", { name: "Find a link to add" })).toBeFocused();
  await page.keyboard.type("avoids private");
  await expect(page.getByRole("option", { selected: true })).toHaveText("pint avoids private");
  await page.keyboard.press("Enter");
  await expect(line(page, "pint avoids private")).toBeAttached();
  await inspect(page, "links");
  await page.keyboard.press("Tab");
  await expect(button(page, "Remove “pint needs conversation”")).toBeFocused();
  await page.keyboard.press("Enter");
  expect(await listener("pint")).toMatchObject({ in: ["any"], notIn: ["quotation", "private"] });
  await button(page, "Links of pint").click();

  await button(page, "Listener ouch").click();
  await expect(textbox(page, "Name of the listener")).toHaveValue("ouch");
});

test("5,000 listeners are folded into groups, and found by a search or by trying", async ({ launch }) => {
  const listeners = Array.from({ length: 5000 }, (_, i) => ({
    id: `topic-${i}`,
    group: `Shelf ${i % 12}`,
    phrases: [`about thing${i}x`],
    ...(i % 3 === 0 && { in: ["conversation", "general"] }),
    do: [{ reply: `Fact ${i}.` }],
  }));
  const { page } = await launch({ bots: [sampleBot({ listeners })] });
  const drawn = page.getByRole("button", { name: /^Listener topic/ });

  await goTo(page, "Map");
  await expect(page.getByRole("button", { name: /^Group / })).toHaveCount(12);
  await tryOut(page, "about thing4999x");
  await expect(lit(page)).toHaveText(["conversation", "topic-4999"]);
  await expect(button(page, "Listener topic-4999")).toBeInViewport();
  await inspect(page, "groups");

  await button(page, "Show all of it").click();
  await button(page, "Group Shelf 3").click();
  await button(page, "Next page").click();
  await expect(page.getByText("31–60 of 417 listeners in Shelf 3.")).toBeVisible();
  await expect(drawn).toHaveCount(30);

  await page.getByRole("searchbox", { name: "Search the map" }).fill("thing4200x");
  await expect(drawn).toHaveCount(1);
  await expect(line(page, "topic-4200 needs general")).toBeAttached();
  await page.getByRole("searchbox", { name: "Search the map" }).fill("zebra");
  await expect(page.getByText("Nothing in this bot has that")).toBeVisible();
  await button(page, "The whole bot").click();
  await expect(page.getByRole("button", { name: /^Group / })).toHaveCount(12);
});
