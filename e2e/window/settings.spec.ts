import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sampleBot } from "./support/bots";
import { button, choose, draftOf, expect, goTo, inspect, pick, test, textbox, tryOut } from "./support/fixtures";
import { filesWith } from "./support/stored";

test("the bot's settings go into the draft, and its permissions and secrets stay on this machine", async ({
  launch,
}) => {
  const bot = sampleBot({ sources: { disk: { program: "df", args: ["-h"] } } });
  bot.listeners.push(
    { id: "weather", commands: ["weather"], do: [{ http: "https://example.org/?key={{ secrets.weather }}" }] },
    { id: "notes", commands: ["notes"], do: [{ read: { folder: "notes", file: "today.txt" } }] },
  );
  const { page, home, choosePath } = await launch({ bots: [bot] });
  const folder = join(home, "bots", "dewey");
  const grants = () => JSON.parse(readFileSync(join(folder, "local.json"), "utf8")).grants;

  await goTo(page, "Settings");
  await textbox(page, "Name").fill("Louie");
  await textbox(page, "Name").press("Enter");
  await expect(page.getByRole("navigation", { name: "Screens" })).toContainText("Louie");
  await pick(button(page, "Time zone"), "auckland");
  await choose(page, "4/5 means", "4 May");
  await page.getByRole("checkbox", { name: "None" }).click();
  await page.getByRole("switch", { name: /help/ }).click();
  await textbox(page, "New word").fill("lunch");
  await textbox(page, "New word").press("Enter");
  await expect(textbox(page, "Synonyms of lunch")).toBeFocused();
  await page.keyboard.type("grub,tiffin,");
  await inspect(page, "bot");
  await button(page, "Remove the synonyms of lunch").click();
  expect((await draftOf(page, "dewey")).synonyms).toBeUndefined();
  await button(page.getByRole("region", { name: "Messages from Earshot" }), "Undo").click();
  expect(await draftOf(page, "dewey")).toEqual({
    ...bot,
    name: "Louie",
    timezone: "Pacific/Auckland",
    dateOrder: "dmy",
    prefix: "",
    help: false,
    synonyms: { lunch: ["grub", "tiffin"] },
  });
  await goTo(page, "Listeners");
  await expect(await tryOut(page, "what is for grub on friday")).toContainText("Burgers on Friday.");

  await goTo(page, "Settings");
  await page.getByRole("radio", { name: "Permissions and secrets" }).click();
  await expect(page.getByRole("group", { name: "Use the network" })).toContainText(/example\.org.*weather/);
  await expect(page.getByRole("group", { name: "Run programs" })).toContainText(/df -h.*source disk/);
  const files = page.getByRole("group", { name: "Read files" });
  await expect(files).toContainText(`${join(folder, "notes")}Not allowed`);
  await inspect(page, "permissions");
  await page.getByRole("switch", { name: "Use the network" }).click();
  await choosePath(folder);
  await button(page, "Allow a folder…").click();
  await expect(files).toContainText(`${join(folder, "notes")}Allowed`);
  await expect.poll(grants).toEqual({ net: true, run: false, read: [folder] });
  await button(page, `Take back ${folder}`).click();
  await button(page, `Allow ${join(folder, "notes")}`).click();
  await expect.poll(grants).toEqual({ net: true, run: false, read: ["notes"] });

  const secrets = page.getByRole("list", { name: "Secrets" });
  await expect(secrets).toContainText("Not set");
  await secrets.getByLabel("weather", { exact: true }).fill("hush-hush");
  await page.keyboard.press("Enter");
  await expect(secrets).not.toContainText("Not set");
  await button(page, "Secret").click();
  await textbox(page, "Name").fill("two words");
  await page.getByLabel("Value", { exact: true }).fill("hush-hush");
  await expect(button(page, "Keep it")).toBeDisabled();
  await textbox(page, "Name").fill("spare");
  await button(page, "Keep it").click();
  await expect(secrets).toContainText(/spare.*Nothing uses it/);
  await button(page, "Forget “spare”").click();
  await expect(secrets).not.toContainText("spare");
  expect(filesWith(home, "hush-hush")).toEqual([]);

  await page.getByRole("radio", { name: "Earshot" }).click();
  await expect(page.getByText(folder, { exact: true })).toBeVisible();
  await inspect(page, "app");
  await page.getByRole("radio", { name: "Dark" }).click();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});
