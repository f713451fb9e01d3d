import { describe, expect } from "vitest";
import { readBot } from "../../core/bot/read";
import { has } from "../support/installed";
import { botFile, ircAccount } from "./earshot";
import { openEditor, test } from "./fixture";

const notifier = (name: string, text: string) =>
  `  - { id: ${name}, notifier: ${name}, do: [{ say: { to: "net/#t", text: "${text}" } }] }`;

describe.skipIf(!has("ngircd"))("notify", () => {
  test("finds the bot that has the notifier, under `run` or `serve`", async ({ desk, irc, ann }) => {
    const notify = (...args: string[]) => desk.earshot(["notify", ...args], { input: "from a pipe\n" });
    const failure = (code: number, words: RegExp) => ({ code, err: expect.stringMatching(words) });
    const both = notifier("both", "{{ data }}");
    expect(await notify("disk")).toMatchObject(failure(1, /No bot is running/));

    desk.write("huey.yaml", botFile("Huey", ircAccount(irc.port), both, notifier("disk", "{{ data.disk }} is full")));
    const huey = desk.start(["run", "huey.yaml"]);
    const { bot } = readBot(botFile("Louie", ircAccount(irc.port), both, notifier("build", "Build: {{ data }}")));
    desk.write("home/bots/louie/draft.bot.json", JSON.stringify(bot));
    const editor = await openEditor(desk.start(["serve", "-p", "0"]));
    await editor.request("accounts.connect", { bot: "louie", account: "net" });
    await Promise.all([ann.next("JOIN", "huey"), ann.next("JOIN", "louie")]);

    expect(await notify("disk", '{"disk": "/var"}')).toEqual({ code: 0, out: "", err: "" });
    expect(await ann.hear("huey")).toBe("/var is full");
    await notify("build", "-");
    expect(await ann.hear("louie")).toBe("Build: from a pipe");

    expect(await notify("biuld")).toMatchObject(failure(1, /No listener has.*build/));
    expect(await notify("disk", "--bot", "louie")).toMatchObject(failure(1, /No listener has/));
    expect(await notify("disk", "--bot", "dewey")).toMatchObject(failure(1, /These are: huey, louie/));
    expect(await notify("both", "to nobody")).toMatchObject(failure(2, /huey, louie.*--bot/));
    await notify("both", "chosen", "--bot", "Huey");
    expect(await ann.hear("huey")).toBe("chosen");

    await huey.stop("SIGKILL");
    await notify("both", "the one that is left");
    expect(await ann.hear("louie")).toBe("the one that is left");
  });
});
