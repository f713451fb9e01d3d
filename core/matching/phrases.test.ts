import { describe, expect, test } from "vitest";
import { CALM, captured, heardBy, matcherOf, said } from "./testing";

function hears(phrase: string, text: string, listener = {}, bot = {}) {
  const matcher = matcherOf([{ phrases: [phrase], ...listener }], bot);
  expect(matcher.problems).toEqual([]);
  return captured(matcher, text);
}

function conversations(cases: Array<[phrase: string, heard: string[], unheard: string[]]>, listener = {}, bot = {}) {
  test.each(cases)("%s", (phrase, heard, unheard) => {
    const isHeard = (text: string) => hears(phrase, text, listener, bot) !== undefined;
    expect([...heard, ...unheard].filter(isHeard)).toEqual(heard);
  });
}

describe("words", () => {
  conversations([
    [
      "hi",
      ["hi!", "hello!", "Oh, HI there", "!hi", "_hi_", "\x02h\x02\x0304i", "h\u200bi"],
      ["this", "high", "hi5", "hi_there"],
    ],
    ["hi!", ["hi!", "hello, !", "hi dewey!"], ["hi", "!hi", "hi there!"]],
    [
      "good morning",
      ["good,  morning", "good :sun: morning", "good ☀️ dewey morning", "good @me morning"],
      ["good old morning"],
    ],
    ["nice :+1:", ["nice :+1:"], ["nice", "nice :-1:"]],
    ["👍", ["ok 👍🏽", "👍"], ["👎"]],
    ["thanks @me", ["thanks dewey", "thx, @Dewey!", "thank you @me"], ["thanks", "thanks deweys", "thanks bob"]],
    ["who is dewey", ["who is Dewey?"], ["who is"]],
    ['say "yes"', ["say “yes”"], ["say yes"]],
    ["Bell's", ["BELL’S"], ["bell is", "bell", "bells"]],
    ["45 mm", ["45mm", "45 mm"], ["45"]],
    ["45", ["45 mm"], ["45mm", "145"]],
    ["\\[x\\] \\(y\\)", ["[x] (y)"], ["x y"]],
    [
      "[please] (open|shut) the [front|back] door",
      ["open the door", "please shut the back door"],
      ["open the side door"],
    ],
    ["two pizza[s] in gr(a|e)y", ["two pizzas in grey", "two pizza in gray"], ["two pizza s in gray"]],
  ]);
});

describe("short forms", () => {
  conversations([
    ["what is for lunch", ["what's for lunch?", "whats for lunch", "WHAT’S for lunch"], ["what for lunch"]],
    ["what's up", ["what is up", "whats up", "wassup"], ["what up"]],
    ["it's been fun", ["it has been fun", "it's been fun"], ["its been fun"]],
    ["I won't", ["i will not", "I wont"], ["I will", "I won"]],
    ["it isn't", ["it's not", "it is not", "it ain't"], ["it is"]],
    ["can not", ["can't", "cannot", "cant"], ["can"]],
    ["I do not know", ["i dont know", "idk", "I dunno"], ["i do know"]],
    ["where has it gone", ["where's it gone", "wheres it gone"], ["where is it gone"]],
    ["we are", ["we're"], ["were"]],
    ["thanks", ["thank you", "thx", "ty"], ["thank"]],
    ["you", ["u"], ["thanks", "cya"]],
    ["see you tomorrow please", ["see u tmrw pls"], []],
    ["how are you", ["how r u"], []],
    ["learn R", ["learn r"], ["learn are"]],
    ["friday", ["fri", "Fri."], ["fried"]],
    ["the cat sat in the sun", ["the cat sat in the sun"], []],
    ["mar", ["do not mar it", "march"], ["mars"]],
  ]);

  test("an ambiguous contraction in a phrase is refused, with its readings to click", () => {
    const matcher = matcherOf([{ phrases: ["hi", "\\[so\\] where's the key"] }]);
    const [problem] = matcher.problems;
    expect(problem).toMatchObject({
      severity: "error",
      path: ["listeners", 0, "phrases", 1],
      span: { start: 7, end: 14 },
    });
    expect(problem?.message).toContain("“where is”, “where does”, “where has” or “where was”");
    expect(problem?.fixes?.map(({ value }) => value)).toEqual(
      ["is", "does", "has", "was"].map((verb) => `\\[so\\] where ${verb} the key`),
    );
    expect(heardBy(matcher, "hi")).toEqual([]);
  });
});

describe("a bot's own synonyms", () => {
  conversations(
    [
      ["to new york", ["to NYC", "to the big apple", "to new york"], ["to york"]],
      ["to nyc", ["to New York", "to the big apple"], []],
      ["big apple", ["the big apple"], ["nyc"]],
    ],
    {},
    { synonyms: { "new york": ["nyc", "the big apple"] } },
  );
});

describe("scripts", () => {
  conversations([
    ["café", ["CAFÉ", "cafe\u0301", "cafe"], ["cafés", "cafè"]],
    ["caf", [], ["café"]],
    ["straße", ["STRASSE"], []],
    ["привет", ["ПРИВЕТ!"], ["приветик"]],
    ["οδός", ["ΟΔΟΣ"], []],
    ["שלום", ["\u200fשלום לך", "שָׁלוֹם"], ["שלומי"]],
    ["مرحبا", ["مرحبا بك؟", "مَرْحَبًا"], ["مرحباك"]],
    ["नमस्ते", ["नमस्ते जी"], ["नमस्त"]],
    ["天气", ["今天天气怎么样？"], ["天空"]],
    ["ありがとう", ["どうもありがとうございます"], ["ありかとう"]],
    ["สวัสดี", ["สวัสดีครับ"], ["สวสด"]],
    ["wifi", ["我的wifi坏了", "ＷｉＦｉ"], []],
  ]);
});

describe("whole", () => {
  conversations(
    [
      [
        "good night",
        ["Good night!", "dewey: good night :D", "!good night", "good night, dewey"],
        ["good night all", "a good night"],
      ],
    ],
    {
      whole: true,
    },
  );
});

describe("captures", () => {
  test.each([
    ["play {{x:core.text}}", "dewey: Play  Miles   Davis!!", "Miles   Davis"],
    ["play {{x:core.text}}", "play: “So What”.", "So What"],
    ["play {{x:core.text}}", 'play "a" and "b"', '"a" and "b"'],
    ["play {{x:core.text}}", "play Help (live)?", "Help (live)"],
    ["play {{x:core.text}}", "play jazz, dewey", "jazz"],
    ["play {{x:core.text}}", "play \x02don't stop\x02", "don't stop"],
    ["play {{x:core.text}}", "play 👨‍👩‍👧 ?", undefined],
    ["learn {{x:core.text}}", "learn c++.", "c++"],
    ["join {{x:core.text}}", "join #general", "#general"],
    ["{{x:core.text}}++", "good tests++", "good tests"],
    ["{{x:core.text}} is great", "dewey: cold pizza is great", "cold pizza"],
    ["{{x:core.text}} is great", "!pizza is great", "pizza"],
    ["{{x:core.text}} is great", "dewey is great", "dewey"],
    ["tell {{x:core.text}} to {{y:core.text}}", "tell Bob to go to bed", "Bob"],
    ["play {{x:core.text}} in {{y:core.word}}", "play Singing in the Rain in office", "Singing in the Rain"],
    ["go to {{x:core.word}}", "go to Living-Room now", "Living-Room"],
    ["say {{x:core.word}}", "say thx", "thx"],
    ["{{x:core.word}} is here", "She's here", "She"],
    ["播放{{x:core.text}}", "请播放爵士乐。", "爵士乐"],
    ["去{{x:core.word}}吧", "我们去北京吧", "北京"],
    ["user (?<x>[a-z0-9]{1,5})", "USER Ann42!", "Ann42"],
    ["user (?<x>[a-z0-9]{1,5})", "user annabel", undefined],
    ["to (?<x>new \\w+)", "to New   York", "New   York"],
    ["(?<x>[a-z ]+) please", "more cold tea please", "more cold tea"],
    ["from (?<x>.+?) to (?<y>.+)", "from a to b to c", "a"],
    ["fix (?:#(?<x>\\d+))", "fix #12.", "12"],
    ["(?<x>a|ab) c", "ab c", "ab"],
  ])("%s on %j", (phrase, text, value) => {
    expect(hears(phrase, text)?.x).toBe(value);
  });

  test("marks point into the message as it was sent", () => {
    const what = "dewey: \x02play\x02 some jazz!";
    const [match] = matcherOf([{ phrases: ["play [some] {{song:core.text}}"] }]).match(said(what), CALM);
    expect(match?.marks.map(({ start, end, name }) => [what.slice(start, end), name])).toEqual([
      ["play\x02 some", undefined],
      ["jazz", "song"],
    ]);
  });

  test("__proto__ is an ordinary name", () => {
    expect(Object.entries(hears("a {{__proto__:core.word}}", "a b") ?? {})).toEqual([["__proto__", "b"]]);
  });
});

describe("mistakes", () => {
  test.each([
    ["[hi]", "optional", 0],
    ["a (?<x>(b)\\1)", "back-reference", 10],
    ["a (?=b)", "Look-around", 2],
    ["a (?:[z-a])", "not a range", 6],
    ["at {{t:core.txet}}", "“core.txet”. Did you mean “core.text”?", 7],
  ])("%s", (phrase, reason, start) => {
    expect(matcherOf([{ phrases: [phrase] }]).problems).toMatchObject([
      { severity: "error", message: expect.stringContaining(reason), span: { start } },
    ]);
  });

  test("an empty line is only a warning", () => {
    const matcher = matcherOf([{ phrases: ["", "hi"] }]);
    expect(matcher.problems).toMatchObject([{ severity: "warning" }]);
    expect(matcher.match(said("hi"), CALM)).toMatchObject([{ index: 1 }]);
  });
});
