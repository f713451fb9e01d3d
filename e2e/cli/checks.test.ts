import { describe, expect } from "vitest";
import { BROKEN, botFile, GREET } from "./earshot";
import { test } from "./fixture";

describe("usage", () => {
  test("help names every command, and exits 0", async ({ desk }) => {
    const { code, out } = await desk.earshot(["--help"]);
    for (const name of ["run", "hear", "check", "test", "replay", "notify", "export", "serve"])
      expect(out).toMatch(new RegExp(`^  ${name} `, "m"));
    expect(code).toBe(0);
    expect((await desk.earshot(["--version"])).out).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test.for([
    ["", "Usage"],
    ["chek b.yaml", "Did you mean check"],
    ["check", "missing required argument"],
    ["hear b.yaml --jsn", "--json"],
    ["replay b.yaml", "log"],
    ["export b.yaml", "--to"],
    ["run b.yaml -s 127.0.0.1 -p 70000", "1 to 65535"],
    ["run b.yaml -s localhost:6667", "goes after -p"],
    ["run b.yaml -n 1st", "cannot be an IRC nick"],
    ["run b.yaml -j general", "no IRC account"],
    ["run b.yaml", "no account to connect"],
  ])("earshot %s exits 2", async ([line, words], { desk }) => {
    desk.write("b.yaml", botFile("B", GREET));
    const { code, out, err } = await desk.earshot(line.split(" ").filter(Boolean));
    expect(err).toContain(words);
    expect({ code, out }).toEqual({ code: 2, out: "" });
  });
});

describe("check", () => {
  test("gives every problem its line and column", async ({ desk }) => {
    desk.write("b.yaml", botFile("B", "timezone: Mars/Olympus", GREET, BROKEN));
    const { code, out } = await desk.earshot(["check", "b.yaml"]);
    expect(out).toMatch(/^b.yaml:3:11: error: .*Mars.*\nb.yaml:6:\d+: error: .*no\.such.*\n2 errors, 0 warnings.\n$/);
    expect(code).toBe(1);
  });

  test("passes a bot that has only warnings, such as an overlap", async ({ desk }) => {
    desk.write("b.yaml", botFile("B", GREET, GREET.replace("greet", "again")));
    const { code, out } = await desk.earshot(["check", "b.yaml"]);
    expect(out).toMatch(/^b.yaml:5:\d+: warning: .*greet/);
    expect(code).toBe(0);
  });

  test("tells a sound file from a missing one", async ({ desk }) => {
    desk.write("b.yaml", botFile("B", GREET));
    expect(await desk.earshot(["check", "b.yaml"])).toEqual({ code: 0, out: "b.yaml is fine.\n", err: "" });
    const missing = await desk.earshot(["check", "c.yaml"]);
    expect(missing).toMatchObject({ code: 1, out: expect.stringContaining("There is no file at c.yaml") });
  });
});

describe("test", () => {
  const tests = `tests:
  - { name: greets, turns: [{ text: hi, who: ann, replies: ["Hello, ann!"] }] }
  - name: keeps quiet
    turns:
      - { text: bye, replies: [] }`;

  test("passes, and then points at the turn that fails", async ({ desk }) => {
    desk.write("b.yaml", botFile("B", tests, GREET));
    const passed = await desk.earshot(["test", "b.yaml"]);
    expect(passed).toEqual({ code: 0, out: "ok    greets\nok    keeps quiet\n2 passed, 0 failed\n", err: "" });

    desk.write("b.yaml", botFile("B", tests, GREET.replace("[hi]", "[hi, bye]")));
    const { code, out } = await desk.earshot(["test", "b.yaml"]);
    expect(out).toMatch(/FAIL {2}keeps quiet\n +b.yaml:7:\d+: Expected silence.*\n1 passed, 1 failed/);
    expect(code).toBe(1);
  });

  test("fails a bot with an error, though its tests pass", async ({ desk }) => {
    desk.write("b.yaml", botFile("B", tests, GREET, BROKEN));
    expect(await desk.earshot(["test", "b.yaml"])).toMatchObject({ code: 1, err: expect.stringContaining("no.such") });
  });
});

describe("replay", () => {
  const ouch = "  - { id: ouch, phrases: [ouch], in: any, do: [{ reply: Poor you. }] }";
  const LOG = "[09:00] <ann> dewey: hi\n[09:01] <bob> ouch \x1b[31m\n[09:02] <bob> hi ann\n";
  const ARGS = ["replay", "new.yaml", "2026-04-20.log", "--where", "#t"];

  test("shows what the bot would have said, or only what changed", async ({ desk }) => {
    desk.write("old.yaml", botFile("Dewey", GREET));
    desk.write("new.yaml", botFile("Dewey", GREET, ouch));
    desk.write("2026-04-20.log", LOG);

    const all = await desk.earshot(ARGS);
    expect(all.out).toContain("2026-04-20T09:00:00Z #t <ann> dewey: hi\n    greet: Hello, ann!\n");
    expect(all.out).toContain("3 messages: 2 answered.");
    expect(all.out).not.toContain("\x1b");
    expect(all.code).toBe(0);

    const changed = await desk.earshot([...ARGS, "--against", "old.yaml"]);
    expect(changed.out).toContain("[newly answered]\n  + ouch: Poor you.\n");
    expect(changed.out).not.toContain("Hello");

    const { out } = await desk.earshot([...ARGS, "--against", "old.yaml", "--json", "--timezone", "Europe/Paris"]);
    expect(JSON.parse(out)).toMatchObject({
      messages: 3,
      changes: { new: 1, lost: 0, different: 0 },
      same: 1,
      rows: [
        {
          change: "new",
          at: "2026-04-20T07:01:00.000Z",
          who: "bob",
          where: "#t",
          before: { listeners: [], replies: [] },
          after: { listeners: ["ouch"], replies: [{ to: "#t", text: "Poor you." }] },
        },
      ],
    });
  });

  test("names a log that is missing", async ({ desk }) => {
    desk.write("new.yaml", botFile("Dewey", GREET));
    expect(await desk.earshot(ARGS)).toEqual({ code: 1, out: "", err: "There is no file called 2026-04-20.log.\n" });
  });
});
