import { describe, expect, test } from "vitest";
import { CALM, captured, heardBy, matcherOf, said } from "../../matching/testing";

function withEntities(entities: object, ...phrases: string[]) {
  return matcherOf([{ phrases }], { entities });
}

describe("built-in entities in phrases", () => {
  test("one listener captures the date when there is one", () => {
    const matcher = withEntities(
      {},
      "what is for lunch",
      "what is for lunch {{date:core.date.relative.future}}",
      "show me the menu for {{date:core.date}}",
    );
    expect(captured(matcher, "what's for lunch?")).toEqual({});
    expect(captured(matcher, "what's for lunch tmrw?")).toEqual({ date: "2026-04-21" });
    expect(captured(matcher, "what's for lunch yesterday?")).toEqual({});
    expect(captured(matcher, "show me the menu for the 4th of July")).toEqual({ date: "2026-07-04" });
    expect(captured(matcher, "show me the menu for kids")).toBeUndefined();
  });

  test.each([
    ["it costs {{x:core.number}}", "it costs $6.45!", 6.45],
    ["it is {{x:core.number}} out", "it's -5 out", -5],
    ["cut {{x:core.number}}", "cut 45mm", 45],
    ["cut {{x:core.number}} mm", "cut 45mm", 45],
    ["{{x:core.number}} eggs", "dewey: twenty-one eggs", 21],
    ["{{x:core.number.positive}}", "-5", undefined],
    ["wait {{x:core.time.duration}}", "wait 5hrs 30min", { hours: 5, minutes: 30 }],
    ["at {{x:core.time}}", "at 11:08p", "23:08"],
    ["open {{x:core.url}}", "open https://example.org/a?b=c.", "https://example.org/a?b=c"],
    ["remind me to {{x:core.text}} [{{d:core.date}}]", "remind me to buy milk next friday", "buy milk"],
    ["{{x:core.yesno}}", "nope", false],
  ])("%s on %s", (phrase, text, value) => {
    expect(captured(withEntities({}, phrase), text)?.x).toEqual(value);
  });

  test("dates count in the bot's time zone and follow its date order", () => {
    const matcher = matcherOf([{ phrases: "{{x:core.date}}" }], { timezone: "Asia/Tokyo", dateOrder: "dmy" });
    expect(captured(matcher, "today")).toEqual({ x: "2026-04-21" });
    expect(captured(matcher, "4/5/2026")).toEqual({ x: "2026-05-04" });
  });
});

describe("lists", () => {
  const beer = [
    "Rogue",
    "Rogue Dead Guy Ale",
    { say: ["Bell's Oberon", "oberon"] },
    { say: "pils", value: { abv: 4.4 } },
  ];

  test("the value is the author's spelling, or what the entry gives", () => {
    const matcher = withEntities({ beer }, "a {{x:beer}}");
    expect(captured(matcher, "a ROGUE dead guy ale please")).toEqual({ x: "Rogue Dead Guy Ale" });
    expect(captured(matcher, "a oberon")).toEqual({ x: "Bell's Oberon" });
    expect(captured(matcher, "a pils")).toEqual({ x: { abv: 4.4 } });
    expect(captured(matcher, "a stout")).toBeUndefined();
  });

  test("a shorter entry is taken when the rest of the phrase needs it", () => {
    expect(captured(withEntities({ beer }, "{{x:beer}} dead guy"), "rogue dead guy ale")).toEqual({ x: "Rogue" });
  });

  test("of two ways to share the words, the first capture is the longer", () => {
    const matcher = withEntities({ e: ["x", "x y", "y z", "z"] }, "{{a:e}} {{b:e}}");
    expect(captured(matcher, "x y z")).toEqual({ a: "x y", b: "z" });
  });

  test("of entries that hear each other, the one that was typed is taken", () => {
    const matcher = withEntities({ e: ["Sunday", "Sun", "año", "ano"] }, "{{x:e}}");
    expect(["sun", "sunday", "ano", "año"].map((text) => captured(matcher, text)?.x)).toEqual([
      "Sun",
      "Sunday",
      "ano",
      "año",
    ]);
  });

  test("entries may be signs, false, or titles with an ambiguous contraction", () => {
    const matcher = withEntities({ e: ["Who's Next", "C++", "#ops", { say: "👎", value: false }] }, "x {{x:e}}");
    const values = ["who is next", "c++", "#ops", "👎", "ops"].map((text) => captured(matcher, `x ${text}`)?.x);
    expect(values).toEqual(["Who's Next", "C++", "#ops", false, undefined]);
  });

  test("a mistake in one entry costs only that entry", () => {
    const matcher = withEntities({ e: ["tea (hot", "milk"] }, "{{x:e}}");
    expect(matcher.problems).toMatchObject([{ path: ["entities", "e", "phrases", 0], span: { start: 4 } }]);
    expect(captured(matcher, "milk")).toEqual({ x: "milk" });
  });

  test("find gives every occurrence, but not the address", () => {
    const matcher = withEntities({ beer }, "x");
    expect(matcher.find("beer", said("\x02rogue\x02 or Oberon?"))).toEqual([
      { start: 1, end: 6, entity: "beer", value: "Rogue" },
      { start: 11, end: 17, entity: "beer", value: "Bell's Oberon" },
    ]);
    expect(matcher.find("core.word", said("dewey: blue")).map(({ value }) => value)).toEqual(["blue"]);
    expect(matcher.find("core.text", said("dewey: deep blue!")).map(({ value }) => value)).toEqual(["deep blue"]);
    expect(matcher.find("nothing", said("blue"))).toEqual([]);
  });
});

describe("composed entities", () => {
  test.each([
    ["next {{core.date.wday}}", "next fri", 5],
    ["{{n:core.number}} by {{m:core.number}}", "3 by four", { n: 3, m: 4 }],
    ["(big|small) one", "BIG one", "BIG one"],
    ["(?:#(?<digits>\\d+))", "#12", "12"],
  ])("%s", (entry, text, value) => {
    expect(captured(withEntities({ e: [entry] }, "take {{x:e}}"), `take ${text}`)).toEqual({ x: value });
  });

  test("an entity may refer to itself when there is a way to stop", () => {
    const matcher = withEntities(
      { list: ["{{core.number}}", "{{first:core.number}} plus {{rest:list}}"] },
      "sum {{x:list}}",
    );
    expect(matcher.problems).toEqual([]);
    expect(captured(matcher, "sum 1 plus 2 plus 3")).toEqual({ x: { first: 1, rest: { first: 2, rest: 3 } } });
    expect(matcher.explain(said(`sum ${"1 plus ".repeat(50)}1`), CALM).refusal).toContain("32 deep");
  });

  test.each([
    [{ a: ["{{a}}"] }, "a → a"],
    [{ a: ["x {{b}}"], b: ["y {{a}}"] }, "a → b → a"],
    [{ a: ["x", "[y] {{a}} z"] }, "a → a"],
  ])("an endless one is refused by name: %j", (entities, loop) => {
    const matcher = withEntities(entities, "{{a}}");
    const messages = matcher.problems.filter(({ path }) => path[0] === "listeners").map(({ message }) => message);
    expect(messages).toEqual([expect.stringContaining(`“a” refers to itself endlessly (${loop})`)]);
    expect(heardBy(matcher, "x y x z")).toEqual([]);
  });

  test("unknown and reserved names are refused", () => {
    const { problems } = withEntities({ "core.beer": ["x"], "menu.beer": ["{{nope}}"] }, "a {{b:beer}}");
    expect(problems).toMatchObject([
      { path: ["entities", "core.beer"] },
      { path: ["entities", "menu.beer", "phrases", 0], message: "There is no entity called “nope”." },
      { path: ["listeners", 0, "phrases", 0], fixes: [{ value: "a {{b:menu.beer}}" }] },
    ]);
  });
});

describe("convert", () => {
  const user = {
    phrases: ["(?<username>[a-z0-9]{1,21})"],
    convert: "return { ann: { id: 1 }, bob: 0, eve: false }[match.username.toLowerCase()]",
  };

  test("it gives the value, or rejects the match", () => {
    const matcher = withEntities({ user }, "find {{x:user}}");
    expect(captured(matcher, "find Ann")).toEqual({ x: { id: 1 } });
    expect(captured(matcher, "find bob")).toEqual({ x: 0 });
    expect(captured(matcher, "find eve")).toBeUndefined();
    expect(captured(matcher, "find zed or find ann")).toEqual({ x: { id: 1 } });
  });

  test("it sees the text and the value, and works inside another entity", () => {
    const size = { phrases: [{ say: "large", value: 3 }], convert: "return match.text + match.value" };
    expect(captured(withEntities({ size, cup: ["{{size}} cup"] }, "{{x:cup}}"), "LARGE cup")).toEqual({ x: "LARGE3" });
  });

  test("a script that fails rejects, and the explanation says why", () => {
    const matcher = withEntities({ e: { phrases: "x", convert: "throw new Error('no luck')" } }, "{{e}}");
    expect(heardBy(matcher, "x")).toEqual([]);
    expect(matcher.explain(said("x"), CALM).refusal).toMatch(/“e”.*no luck/);
  });

  test("a syntax error switches off the listeners that use it", () => {
    const { problems } = withEntities({ e: { phrases: "x", convert: "return (" } }, "{{e}}");
    expect(problems.map(({ path }) => path.join("."))).toEqual(["entities.e.convert", "listeners.0.phrases.0"]);
  });
});
