import { sampleBot } from "./support/bots";
import { expect, test } from "./support/fixtures";

test("side panes give way in a small window, unless the person has set their width", async ({ launch }) => {
  const { page, resize } = await launch({ bots: [sampleBot()] });
  const widthOf = (name) => async () => (await page.getByRole("region", { name }).boundingBox()).width;
  const [list, trial] = [widthOf("List of listeners"), widthOf("Conversation with the draft")];
  await expect.poll(trial).toBeCloseTo(330, -1);
  await resize(1024, 680);
  await expect.poll(trial).toBeCloseTo(264, -1);
  await expect.poll(list).toBeCloseTo(198, -1);

  await page.getByRole("separator", { name: "Resize the pane" }).first().press("ArrowRight");
  const chosen = () => page.evaluate(() => Number(localStorage.getItem("width/listeners")));
  await expect.poll(chosen).toBeGreaterThan(210);
  await resize(1360, 860);
  await expect.poll(trial).toBeCloseTo(330, -1);
  await expect.poll(list).toBeCloseTo(await chosen(), -1);
});
