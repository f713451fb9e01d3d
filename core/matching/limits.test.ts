import { afterEach, expect, test, vi } from "vitest";
import type { Scripts } from "../scripts";
import { CALM, captured, heardBy, matcherOf, said } from "./testing";

afterEach(() => vi.restoreAllMocks());

/** A bot whose script computes as long as `run` says, and is held up for `wait` more. It accepts only “ann”. */
function withScript(run: (count: number) => number, wait = 0) {
  const tally = { runs: 0, time: 0 };
  vi.spyOn(performance, "now").mockImplementation(() => tally.time);
  const scripts: Scripts = {
    check: () => undefined,
    run(_, { match }, world) {
      const took = run(tally.runs++);
      tally.time += took + wait;
      world.onSpent(took);
      return JSON.stringify(match).includes('"ann"') ? "Ann" : null;
    },
  };
  const entities = { user: { phrases: "{{core.word}}", convert: "…" } };
  const listeners = [{ phrases: "{{user}}" }, { phrases: "{{user}} {{other:user}}" }, { phrases: "please" }];
  return { matcher: matcherOf(listeners, { entities }, { scripts }), tally };
}

const LINE = `${"word ".repeat(40)}ann please`;

test.each([5, 40, 99])("a script that takes %i ms holds one message for 300 ms at most", (time) => {
  const { matcher, tally } = withScript(() => time);
  expect(heardBy(matcher, `${"word ".repeat(2000)}please`)).toEqual(["c"]);
  expect(tally.time).toBeLessThanOrEqual(300);
  expect(matcher.explain(said(`word ${LINE}`), CALM).refusal).toContain("200 ms");
});

test("so does one that is slow on only some words", () => {
  const { matcher, tally } = withScript((count) => (count % 2 ? 90 : 0.1));
  heardBy(matcher, LINE);
  expect(tally.time).toBeLessThanOrEqual(300);
});

test("a quick script is not blamed when a busy machine holds up its runs", () => {
  const { matcher } = withScript(() => 0.3, 500);
  expect(captured(matcher, LINE)).toEqual({ user: "Ann" });
});

test("a script that the sandbox stopped is not run again for the message", () => {
  const { matcher, tally } = withScript(() => {
    throw new Error("The script was stopped at the limit of 100 ms of computing.");
  });
  expect(heardBy(matcher, LINE)).toEqual(["c"]);
  expect(tally.runs).toBe(1);
});

test("a script may reject many words by throwing", () => {
  const entities = { user: { phrases: "{{core.word}}", convert: "if (match.text != 'ann') throw 1; return 7" } };
  expect(captured(matcherOf([{ phrases: "{{user}}" }], { entities }), LINE)).toEqual({ user: 7 });
});

test("the clock has no say over expressions on a line of chat", () => {
  let time = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (time += 1000));
  const matcher = matcherOf([{ regex: "(\\w+) please$" }, { phrases: "(?<a>.+) please" }]);
  expect(heardBy(matcher, LINE)).toEqual(["a", "b"]);
});

test.each([
  { phrases: "{{a:anything}} {{b:anything}}" },
  { phrases: "{{a:core.number}} {{b:core.number}}" },
  { regex: "(\\w+ ?){1,500}$" },
])("%o is cut short on a hostile message", (listener) => {
  const matcher = matcherOf([listener], { entities: { anything: ["{{core.text}}"] } });
  expect(matcher.explain(said("1 ".repeat(8000)), CALM).refusal).toContain("limit");
  expect(heardBy(matcher, "1 2")).toEqual(["a"]);
});
