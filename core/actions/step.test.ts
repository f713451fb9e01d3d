import { describe, expect, it } from "vitest";
import { programOf } from "../engine/testing";
import { needsOf } from "./needs";
import { ACTIONS } from "./registry";
import { closeStep, openStep, stepsSchema } from "./step";
import { walkSteps } from "./walk";

const issuesOf = (steps) =>
  stepsSchema.safeParse(steps).error?.issues.map(({ path, message }) => [path.join("."), message]) ?? [];

describe("steps", () => {
  it.each(ACTIONS)("$id can be saved and summed up while it is empty", (action) => {
    const step = closeStep({ action, values: {} });
    expect(issuesOf([step, { [action.id]: null }])).toEqual([]);
    expect(openStep(step).action).toBe(action);
    expect(action.summary(openStep(step).values)).toMatch(/^[A-Z](?!.*undefined)/);
  });

  it.each([
    { reply: "Hi" },
    { reply: ["a", "b"] },
    { set: { "user.x": 1 } },
    { ask: { question: "?", as: "x" }, onError: [{ stop: {} }] },
  ])("%j is written as it was read", (step) => expect(closeStep(openStep(step))).toEqual(step));

  it.each([
    [{ replly: "Hi" }, "0.replly", /Did you mean “reply”/],
    [{ reply: "Hi", join: "#a" }, "0.join", /one action/],
    [{ say: null, to: "a" }, "0.to", /indent/],
    [{ say: "Hi" }, "0.say", /by name/],
    [{ if: { else: [{ stop: null }, { ask: { tries: "many" } }] } }, "0.if.else.1.ask.tries", /a number/],
    [{ reply: "Hi", onError: { say: { txt: "a" } } }, "0.onError.say.txt", /Did you mean “text”/],
    [{ http: { method: "FETCH" } }, "0.http.method", /one of GET/],
    [{ each: { do: ["Hi"] } }, "0.each.do.0", /Expected an action/],
    [{}, "0", /no action/],
  ])("%j is refused at %s", (step, path, words) => {
    expect(issuesOf([step])).toEqual([[path, expect.stringMatching(words)]]);
  });

  it("nest 32 deep", () => {
    const nested = (depth) => (depth === 1 ? { reply: "Hi" } : { later: { do: [nested(depth - 1)] } });
    expect(issuesOf([nested(32)])).toEqual([]);
    expect(issuesOf([nested(33)])[0][1]).toContain("32 deep");
  });

  it("are walked with their paths", () => {
    const steps = [{ if: { else: ["stop"] }, onError: [{ reply: "a" }] }, { reply: "b" }];
    expect([...walkSteps(steps)].map(({ path }) => path.join("."))).toEqual([
      "do.0",
      "do.0.if.else.0",
      "do.0.onError.0",
      "do.1",
    ]);
  });

  it("tell what they need of the owner", () => {
    const { bot } = programOf(`
listeners:
  - id: a
    commands: [a]
    do:
      - http: { url: "https://API.example.org/{{ who }}", headers: { x-key: "{{ secrets.key }}" } }
        onError: [{ run: uptime }]
      - feed: "{{ secrets.feed }}"`);
    expect(needsOf(bot)).toEqual({
      ...{ net: true, run: true, read: false },
      ...{ hosts: ["api.example.org"], programs: ["uptime"], folders: [], secrets: ["feed", "key"] },
    });
  });
});
