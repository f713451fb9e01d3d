import { sampleBot } from "./support/bots";
import { expect, test, tryOut } from "./support/fixtures";

test("the window can reach nothing but the API, and shows chat only as text", async ({ launch }) => {
  const echo = { id: "echo", commands: ["say :text"], do: [{ reply: "{{ text }}" }] };
  const { app, page, errors } = await launch({ bots: [sampleBot({ listeners: [echo] })] });

  const markup = '<img src=x onerror="window.ran = true"><b>bold</b> {{ who }}';
  const exchange = await tryOut(page, `say ${markup}`);
  await expect(exchange.locator(".from-bot")).toContainText(markup);
  await expect(exchange.locator("img, b")).toHaveCount(0);
  expect(errors).toEqual([]);

  expect(
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences()),
  ).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(await page.evaluate(() => [typeof require, typeof process, Object.keys(earshot)])).toEqual([
    "undefined",
    "undefined",
    ["request", "listen"],
  ]);

  await test.step("the content policy refuses scripts, styles and requests", async () => {
    const outcome = await page.evaluate(async () => {
      document.head.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
      document.head.append(Object.assign(document.createElement("style"), { textContent: "body { opacity: 0 }" }));
      const fetched = await fetch("earshot://app/").then(
        () => "read",
        () => "refused",
      );
      return { ran: window.ran, opacity: getComputedStyle(document.body).opacity, fetched };
    });
    expect(outcome).toEqual({ ran: undefined, opacity: "1", fetched: "refused" });
    await expect.poll(() => errors.join()).toMatch(/script-src.*style-src.*connect-src/s);
  });

  await test.step("a request is checked before it is handled", async () => {
    const ask = (name, input) => page.evaluate(([n, i]) => earshot.request(n, i), [name, input]);
    expect(await ask("constructor", {})).toEqual({ ok: false, error: "There is no such request." });
    expect((await ask("draft.get", { bot: 7 })).error).toContain("asked wrongly");
    expect((await ask("draft.get", { bot: "../.." })).error).toContain("no bot called");
    expect((await ask("desktop.openLink", { url: "file:///nothing" })).error).toContain("asked wrongly");
    const edits = [{ op: "set", path: ["listeners", 0, "do"], value: [{ explode: 1 }] }];
    expect((await ask("draft.edit", { bot: "dewey", base: 0, edits })).error).toContain("not kept");
  });

  await test.step("another window gets no answer, even with the same page and preload script", async () => {
    const reply = await app.evaluate(async ({ app: electron, BrowserWindow }) => {
      const preload = `${electron.getAppPath()}/out/preload/preload.cjs`;
      const stranger = new BrowserWindow({ show: false, webPreferences: { preload, sandbox: true } });
      await stranger.loadURL("earshot://app/");
      const answer = await stranger.webContents.executeJavaScript('earshot.request("bots.list", {})');
      stranger.destroy();
      return answer;
    });
    expect(reply).toEqual({ ok: false, error: "Only Earshot's own window may ask." });
  });

  await test.step("it opens no pop-up and goes nowhere", async () => {
    expect(await page.evaluate(() => window.open("earshot://app/"))).toBeNull();
    const prevented = await app.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const seen = new Promise((resolve) =>
        webContents.once("will-navigate", (event) => resolve(event.defaultPrevented)),
      );
      void webContents.executeJavaScript('location.href = "earshot://app/elsewhere"');
      return seen;
    });
    expect(prevented).toBe(true);
  });
  errors.length = 0;
});
