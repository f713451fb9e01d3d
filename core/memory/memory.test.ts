import { describe, expect, it } from "vitest";
import { rigOf } from "../engine/testing";
import { createMemoryStore } from "../store";
import { keyOfOwner, ownerIn, THE_BOT } from "./owner";
import { clearEntered, clearSwitched, listEntered, listSwitched } from "./state";
import { forgetVariable, listVariables, readVariable, setVariable } from "./variables";

const BOT = `
accounts: { one: { protocol: irc, host: a.example.org }, two: { protocol: irc, host: b.example.org } }
contexts: { busy: { per: user } }
listeners:
  - id: pint
    commands: [pint]
    do: [{ set: { user.pints: "{{ user.pints | plus: 1 }}" } }, { reply: "{{ user.pints }}" }]
  - id: add
    commands: ["add :n :key"]
    do: [{ add: { "bot.sums[key]": "{{ n }}" } }, { reply: "{{ bot.sums[key] }} of {{ bot.sums.size }}" }]
  - { id: want, commands: ["want :x"], do: [{ append: { user.wants: "{{ x }}" } }, { reply: "{{ user.wants.last }}" }] }
  - { id: got, commands: ["got :x"], do: [{ forget: { variable: user.wants, item: "{{ x }}" } }, { reply: "{{ user.wants }}" }] }
  - { id: busy, commands: [busy], do: [{ enter: busy }, { switch: { listener: pint } }] }
  - { id: knock, commands: [knock], in: [busy], do: [{ reply: Later }, { leave: busy }] }`;

describe("variables", () => {
  it("keep numbers as numbers, and people apart", () => {
    const { say, store } = rigOf(BOT);
    const cues = [{ via: "one" }, { via: "one", who: "ANN", where: "#a" }, { via: "two" }, { via: "one", who: "bob" }];
    expect(cues.flatMap((cue) => say("!pint", cue))).toEqual(["1", "2", "1", "1"]);
    expect(listVariables(store)[0]).toEqual({
      owner: { kind: "user", account: "one", name: "ann", bridge: "" },
      name: "pints",
      value: 2,
    });
  });

  it("tell a bridged person from the real one, and a vouched one from their nick", () => {
    const keyOf = (who) => keyOfOwner(ownerIn({ origin: { kind: "xmpp", id: "a" }, who }, "user"));
    expect(new Set([{ key: "ann" }, { key: "ann", bridge: "x" }, { key: "ann", bridge: "y" }].map(keyOf)).size).toBe(3);
    expect(keyOf({ key: "room/ann", jid: "ann@example.org" })).toBe(keyOf({ key: "ann@example.org" }));
  });

  it("take any text as a key, in any case", () => {
    const { say, failures } = rigOf(BOT);
    const said = ["0.1 Tea", "0.2 tea", "1 __proto__", "1 constructor", '1 a.b["c"]', "lots tea"].flatMap((text) =>
      say(`add ${text}`),
    );
    expect(said).toEqual(["0.1 of 1", "0.3 of 1", "1 of 2", "1 of 3", "1 of 4"]);
    expect(failures()).toEqual([expect.stringContaining("“lots” is not a number")]);
  });

  it("hold lists", () => {
    const { say } = rigOf(BOT);
    expect(["want tea", "want cake", "want jam", "got Cake"].flatMap((text) => say(text))).toEqual([
      "tea",
      "cake",
      "jam",
      "tea, jam",
    ]);
  });

  it("are changed under a running engine", () => {
    const { say, store } = rigOf(BOT);
    say("add 1 tea");
    setVariable(store, THE_BOT, ["sums"], { Jam: 10 });
    expect([...say("add 1 jam"), ...say("add 1 tea")]).toEqual(["11 of 1", "1 of 2"]);
    forgetVariable(store, THE_BOT, ["sums", "TEA"]);
    forgetVariable(store, THE_BOT, ["sums", "jam"]);
    expect(listVariables(store)).toEqual([]);
  });

  it("go deeper, and lose nothing at a limit", () => {
    const store = createMemoryStore();
    setVariable(store, THE_BOT, ["mail", "ann", "from"], "bob");
    setVariable(store, THE_BOT, ["mail", "ann", "text"], "hi");
    expect(() => setVariable(store, THE_BOT, ["mail"], "x".repeat(300_000))).toThrow(/limit of 250,000/);
    expect(readVariable(store, THE_BOT, ["mail"])).toEqual({ ann: { from: "bob", text: "hi" } });
  });
});

describe("contexts and switches", () => {
  it("survive a restart, and are cleared under a running engine", () => {
    const first = rigOf(BOT);
    first.say("busy");
    first.say("busy", { who: "bob" });
    const { say, store, clock } = rigOf(BOT, { store: first.store });
    expect([...say("pint"), ...say("knock", { who: "cy" }), ...say("knock"), ...say("knock")]).toEqual(["Later"]);
    expect(listEntered(store, clock.now())).toMatchObject([{ context: "busy", owner: { name: "bob" } }]);
    expect(listSwitched(store)).toMatchObject([{ listener: "pint", on: false }]);
    clearEntered(store, listEntered(store, clock.now())[0].key);
    clearSwitched(store, "pint");
    expect([...say("knock", { who: "bob" }), ...say("pint")]).toEqual(["1"]);
  });

  it("cost a message that matches nothing no visit to the store", () => {
    const { say, store } = rigOf(BOT);
    say("busy");
    let visits = 0;
    for (const method of ["get", "set", "delete", "list"]) store[method] = () => void visits++;
    say("nothing of interest");
    expect(visits).toBe(0);
  });
});
