import { describe, expect, it } from "vitest";
import { createRehearsal } from "../engine/create-rehearsal";
import { NO_SCRIPTS, programOf } from "../engine/testing";
import { runSavedTest } from "./run";

const program = programOf(`
timezone: Europe/Paris
listeners:
  - { id: greet, phrases: [hi], do: [{ reply: ["Hi {{ who }}", "Hey {{ who }}"] }] }
  - { id: time, commands: [time], do: [{ private: "{{ now }}" }] }
  - { id: tea, commands: [tea], do: [{ later: { after: 3m, do: [{ nick: pot }, { later: { after: 1m, do: [{ reply: Ready }] } }] } }] }
  - { id: web, commands: [web], do: [{ http: "https://example.org/?k={{ secrets.key }}&u={{ who }}" }, { reply: "Got {{ reply }}" }] }
  - { id: sum, commands: [sum], do: [{ add: { bot.n: many } }, { reply: Added }] }
  - { id: broken, commands: [broken], do: [{ reply: "" }] }`);

describe("a rehearsal", () => {
  function rehearse() {
    const world = { now: Date.parse("2026-04-20T10:00:00Z") };
    const rehearsal = createRehearsal(program, { scripts: NO_SCRIPTS, now: () => world.now, random: () => 0 });
    const said = async (cue) => (await rehearsal.cue(cue)).effects.flatMap(({ speech }) => speech?.text ?? []);
    return { world, rehearsal, said };
  }

  it("follows the real clock until a cue sets its own", async () => {
    const { world, said } = rehearse();
    world.now += 60_000;
    await said({ wait: "1h" });
    expect(await said({ text: "time" })).toEqual(["2026-04-20T13:01:00+02:00"]);
    await said({ at: "2026-01-01 09:00" });
    world.now += 60_000;
    expect(await said({ text: "time" })).toEqual(["2026-01-01T09:00:00+01:00"]);
  });

  it("is spoken to by “you”, and lets time pass step by step", async () => {
    const { rehearsal, said } = rehearse();
    const { stimulus, effects } = await rehearsal.cue({ text: "!time", where: "#a" });
    expect([stimulus.origin.kind, effects[0].speech.to]).toEqual(["local", "you"]);
    await said({ text: "tea" });
    expect(rehearsal.untilNext()).toBe(180_000);
    expect(await said({ wait: "4m" })).toEqual(["Ready"]);
  });

  it("shows an outside action instead of performing it", async () => {
    expect((await rehearse().rehearsal.cue({ text: "web" })).effects).toMatchObject([
      { note: { kind: "skipped", text: "Would send GET https://example.org/?k=•••&u=you" } },
      { speech: { text: "Got (the reply)" } },
    ]);
  });

  it.each([
    [{}, /Give a “text”/],
    [{ text: "a", wait: "1m" }, /only one/],
    [{ text: "a", at: "2026-02-30" }, /not a time/],
    [{ wait: "a bit" }, /length of time/],
    [{ text: "a", via: "efnet" }, /no account or source/],
    [{ event: "joins" }, /Did you mean “join”/],
    [{ schedule: "greet" }, /has a schedule/],
  ])("rejects %j and carries on", async (cue, words) => {
    const { said } = rehearse();
    await expect(said(cue)).rejects.toThrow(words);
    expect(await said({ text: "hi" })).toEqual(["Hi you"]);
  });
});

describe("a saved test", () => {
  const run = (...turns) => runSavedTest(program, { name: "test", turns }, NO_SCRIPTS);

  it("passes whichever random text was saved, on a fixed clock", async () => {
    const { passed } = await run(
      ...["Hi you", "Hi you", "Hey you", "Hey you"].map((text) => ({ text: "hi", replies: [text] })),
      { text: "time", listener: "time", replies: ["2026-01-05T13:00:00+01:00"] },
      { text: "nothing", replies: [] },
    );
    expect(passed).toBe(true);
  });

  it.each([
    [{ text: "web", replies: ["Other"] }, "Expected “Other”, but the bot said “Got (the reply)”."],
    [{ text: "web", replies: [] }, "Expected silence, but the bot said “Got (the reply)”."],
    [{ text: "hi", listener: "tea" }, "The listener “tea” should have answered, but “greet” did."],
    [{ text: "broken", listener: "broken" }, "none did. It is off because it has a problem."],
    [{ text: "sum", replies: ["Added"] }, "said nothing. “Add to a number” failed."],
    [{ wait: "ages" }, "not a length of time"],
  ])("says how %j differs", async (turn, difference) => {
    expect(await run(turn)).toMatchObject({
      passed: false,
      turns: [{ expected: turn, difference: expect.stringContaining(difference) }],
    });
  });
});
