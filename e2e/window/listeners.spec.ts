import { sampleBot } from "./support/bots";
import {
  button,
  choose,
  draftOf,
  expect,
  fromMenu,
  goTo,
  inspect,
  pick,
  select,
  test,
  textbox,
  tryOut,
} from "./support/fixtures";

const listenerOf = async (page, id) => (await draftOf(page, "dewey")).listeners.find((listener) => listener.id === id);

test("listeners are searched, switched, ordered, grouped, copied and mended", async ({ launch }) => {
  const { page } = await launch({ bots: [sampleBot(), { format: 1, name: "Other", listeners: [] }] });
  const rows = page.getByRole("listbox", { name: "Listeners" }).getByRole("option");
  const more = button(page, "More for this listener");

  await page.getByRole("searchbox", { name: "Search listeners" }).fill("burgers");
  await expect(rows).toHaveText([/^lunch/]);
  await page.getByRole("searchbox", { name: "Search listeners" }).clear();

  await page.getByRole("switch", { name: "Switched on" }).click();
  await expect(await tryOut(page, "hi")).toContainText("No answer. Closest: greet");
  await button(page, "Undo").click();
  await expect(await tryOut(page, "hello")).toContainText("Hello, you!");

  await rows.nth(2).dragTo(rows.nth(0));
  await expect(rows).toHaveText([/^pint/, /^greet/, /^lunch/, /^ouch/, /^get-serious/]);

  await select(page, "pint");
  await button(page, "Description, group, priority and cooldown").click();
  await textbox(page, "Group").fill("Bar");
  await textbox(page, "Cooldown").fill("5");
  await choose(page, "Cooldown: who waits", "for each person");
  await expect(rows.last()).toHaveText(/^pint/);
  expect(await listenerOf(page, "pint")).toMatchObject({ group: "Bar", cooldown: { lasts: "5m", per: "user" } });

  await more.click();
  await page.getByRole("menuitem", { name: "Copy to" }).click();
  await page.getByRole("menuitem", { name: "Other" }).click();
  await expect(page.getByText("Copied pint to Other.")).toBeVisible();
  expect(await draftOf(page, "other")).toMatchObject({ listeners: [{ id: "pint" }], entities: { "menu.beer": {} } });

  await select(page, "greet");
  await fromMenu(more, "Duplicate");
  await expect(textbox(page, "Name of the listener")).toHaveValue("greet-2");
  await expect(rows.filter({ hasText: "greet-2" }).getByRole("img", { name: "Has a warning" })).toBeVisible();

  await textbox(page, "Phrase").fill("where's the key");
  await expect(button(page, /where has/)).toBeVisible();
  await expect(await tryOut(page, "hi")).toContainText("Hello, you!");
  await inspect(page, "problem");
  await button(page, "1 problem").click();
  await inspect(page, "problems");
  await button(page, "Listener greet-2").click();
  await expect(textbox(page, "Phrase")).toBeFocused();
  await button(page, /where is/).click();
  await expect(textbox(page, "Phrase")).toHaveText("where is the key");
  await expect(button(page, "No problems")).toBeVisible();

  await fromMenu(more, "Delete");
  await expect(rows).toHaveCount(5);
  await button(page.getByRole("status"), "Undo").click();
  await expect(textbox(page, "Name of the listener")).toHaveValue("greet-2");
});

test("every kind of trigger has a form, and Try can set each off", async ({ launch }) => {
  const { page } = await launch({ bots: [sampleBot()] });
  const last = page.getByRole("article").last();

  async function add(kind, reply) {
    await button(page, "New listener").click();
    await expect(textbox(page, "Phrase")).toBeFocused();
    await textbox(page, "Text").fill(reply);
    await pick(button(page, "Use a command, an event or a schedule"), kind);
  }

  async function fire(kind, fill = async () => {}) {
    await button(page, "Fire…").click();
    await page.getByRole("radio", { name: kind }).click();
    await fill();
    await button(page, /^(Fire|Let the time pass)$/).click();
  }

  await add("command", "Rolled {{ number }}.");
  await textbox(page, "Command").fill("roll");
  await pick(button(page, "Insert into Command"), "Number");
  await expect(await tryOut(page, "!roll six")).toContainText("Rolled 6.");

  await add("exactly", "Exactly.");
  await textbox(page, "Exact text").fill("Ping");
  await expect(await tryOut(page, "Ping")).toContainText("Exactly.");

  await add("regular expression", "Ticket {{ n }}.");
  await textbox(page, "Regular expression").fill("T-(?<n>\\d+)");
  await expect(await tryOut(page, "see T-42")).toContainText("Ticket 42.");

  await add("something like", "Try turning it off and on.");
  await expect(textbox(page, "Example")).toBeFocused();
  await page.keyboard.type(
    "the printer is broken\nmy printer does not work\nthe printer will not print\nprinting is not working",
  );
  await expect(await tryOut(page, "the printer is not working")).toContainText("Try turning it off and on.");

  await add("Something happens", "Welcome, {{ who }}.");
  await choose(page, "Event", "A contact signs on (Jabber)");
  await fire("Event");
  await expect(last).toContainText("Welcome, you.");

  await add("called by name", "");
  await textbox(page, "Notifier").fill("deploy");
  await fromMenu(button(page, "More for “Reply”"), "Remove");
  await pick(button(page, "Add an action"), "Say somewhere");
  await textbox(page, "To").fill("#ops");
  await textbox(page, "Text").fill("Deployed {{ data }}.");
  await fire("Notifier", () => textbox(page, "Data").fill("v2"));
  await expect(last).toContainText("to #ops Deployed v2.");

  await pick(button(page, "Another kind of trigger"), "schedule");
  await button(page, "Sat").click();
  await choose(page, "Hour", "17");
  await expect(page.getByText(/^Next: .*17:00.*America\/Chicago/)).toBeVisible();
  await fire("Schedule");
  await expect(last).toContainText(/comes due.*Deployed/);
  await inspect(page, "schedule");
  expect((await draftOf(page, "dewey")).listeners.at(-1).schedule).toEqual(["0 17 * * 1-5,6"]);

  await add("Nothing else", "No idea.");
  await expect(await tryOut(page, "zebra crossing")).toContainText("No idea.");

  await test.step("Try speaks as anyone, anywhere, at any time", async () => {
    await button(page, "As you, in private").click();
    await textbox(page, "Who").fill("ann");
    await textbox(page, "Channel").fill("#general");
    await textbox(page, "When").fill("2026-04-20 12:00");
    await inspect(page, "persona");
    await page.keyboard.press("Escape");
    await expect(await tryOut(page, "dewey: what's for lunch tomorrow?")).toContainText("Burgers on Tuesday.");
    await tryOut(page, "dewey: this is serious");
    const silence = await tryOut(page, "ouch");
    await button(silence, "Why").click();
    await expect(silence).toContainText(/did not run.*ouch.*serious/);
    await inspect(page, "explanation");
    await fire("Wait", () => textbox(page, "Wait").fill("31"));
    await expect(await tryOut(page, "ouch")).toContainText("How bad is it?");
  });

  await test.step("a message that was missed is taught, and kept as a test", async () => {
    await pick(button(await tryOut(page, "dewey: menu for friday"), "Teach"), "lunch");
    await expect(last).toContainText("Burgers on Friday.");
    await button(last, "Save as a test").click();
    expect((await draftOf(page, "dewey")).tests[0].turns.at(-1)).toMatchObject({
      listener: "lunch",
      replies: ["Burgers on Friday."],
    });
  });
});

test("actions are dragged and nested, renames reach every use, and versions go back", async ({ launch }) => {
  const { page } = await launch({ bots: [sampleBot()] });
  const dialog = page.getByRole("dialog");
  async function publish() {
    await button(page, "Publish").click();
    await expect(dialog.getByRole("list", { name: "Changes" }).getByRole("listitem").first()).toBeVisible();
    await inspect(page, "publish");
    await button(dialog, "Publish").click();
    await expect(page.getByText("All changes are live")).toBeVisible();
  }
  await publish();

  await pick(button(page, "Add an action"), "If");
  await textbox(page, "If").fill("who");
  await choose(page, "If: comparison", "is");
  await textbox(page, "If: value").fill("ann");
  const [from, to] = await Promise.all([
    button(page, "Move “Reply”").boundingBox(),
    button(page, "Add an action under “Then”").boundingBox(),
  ]);
  await page.mouse.move(from.x + 5, from.y + 5);
  await page.mouse.down();
  await page.mouse.move(to.x + 20, to.y - 4, { steps: 8 });
  await expect(page.locator(".nested > .step-gap.over")).toBeAttached();
  await page.mouse.up();
  // dnd-kit swallows clicks for a moment after a drop.
  await page.waitForFunction(() => {
    let arrives = false;
    document.body.addEventListener("click", () => (arrives = true), { once: true });
    document.body.click();
    return arrives;
  });
  await expect
    .poll(async () => JSON.stringify((await listenerOf(page, "greet")).do))
    .toBe('[{"if":{"test":"who == \\"ann\\"","then":[{"reply":"Hello, {{ who }}!"}]}}]');
  await expect(page.getByText("1 change not live yet")).toBeVisible();

  await goTo(page, "Entities");
  await textbox(page, "Name of the entity").fill("core.beer");
  await expect(page.getByRole("alert")).toContainText("built-in");
  await textbox(page, "Name of the entity").fill("bar.drink");
  await page.keyboard.press("Enter");
  await select(page, "core\\. ?date");
  await expect(page.getByRole("group", { name: "Where it is used" })).toContainText("lunch");
  await inspect(page, "built-in-entity");

  await goTo(page, "Contexts");
  await fromMenu(button(page, "Only certain people"), "Services account");
  await textbox(page, "Services account of person 1").fill("ann");
  await button(page, "Mon").click();
  await textbox(page, "Hours").fill("09:00-17:00");
  await textbox(page, "Name of the context").fill("office");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("group", { name: "Where it is used" })).toContainText("Needed byouch");
  await inspect(page, "context");
  const draft = await draftOf(page, "dewey");
  expect(draft.contexts.office).toEqual({
    channels: ["#general"],
    senders: [{ account: "ann" }],
    days: ["mon"],
    hours: ["09:00-17:00"],
  });
  expect(draft.listeners.slice(2, 4)).toMatchObject([
    { phrases: ["a pint of {{beer:bar.drink}}"] },
    { in: ["office"] },
  ]);

  await publish();
  await button(page, "Published versions").click();
  await expect(dialog.getByRole("list", { name: "Changes" })).toContainText("bar.drink");
  await inspect(page, "versions");
  await select(page, "1");
  await button(page, "Make live again").click();
  await expect(dialog.getByRole("option").first()).toContainText(/3 Back to version 1.*live/);
  await button(page, "Put into the draft").click();
  await expect(page.getByText("All changes are live")).toBeVisible();
  expect(await draftOf(page, "dewey")).toEqual(sampleBot());
});
