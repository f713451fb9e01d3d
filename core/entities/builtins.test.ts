import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BUILTINS } from "./builtins";

// Monday 20 April 2026, at noon in Chicago.
const MONDAY = { now: Date.parse("2026-04-20T17:00:00Z"), timezone: "America/Chicago", dateOrder: "mdy" };
const TOKEN = /[\p{L}\p{M}\p{N}]+|\S/gu;

/** The first value in a text, as a phrase that is only this entity would find it. */
function first(name, text, moment = {}) {
  const builtin = BUILTINS.find((each) => each.name === name);
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const [reading] = builtin.mayStart(token.toLowerCase()) ? builtin.read(text, index, { ...MONDAY, ...moment }) : [];
    if (reading) return reading.value;
  }
  return undefined;
}

function reads(name, values, refused = [], moment = {}) {
  const cases = [...Object.entries(values), ...refused.map((text) => [text, undefined])];
  test.each(cases)(`${name} reads “%s” as %j`, (text, value) => expect(first(name, text, moment)).toEqual(value));
}

describe("numbers", () => {
  reads(
    "core.number",
    {
      "it costs $6.45.": 6.45,
      "45mm": 45,
      "4,000": 4000,
      "1.234,56": 1234.56,
      "12,34,567": 1234567,
      "€6,45": 6.45,
      "1,2,3": 1,
      "-$5": -5,
      "$-5": -5,
      "−7": -7,
      "-0": 0,
      "ext-3": 3,
      ".5": 0.5,
      "wait...5": 5,
      "10k": 10000,
      "2.33k": 2330,
      "5m": 5,
      $5m: 5e6,
      "5M": 5e6,
      "20%": 20,
      "1e6": 1e6,
      "1 1/2 cups": 1.5,
      "½": 0.5,
      "2 and a half": 2.5,
      "1.5 million": 1.5e6,
      "Twenty-One": 21,
      "a dozen": 12,
      "half a dozen": 6,
      "a hundred and one": 101,
      "two million, five thousand and six": 2005006,
      "three point one four": 3.14,
      "minus five": -5,
      "one two": 1,
      "two and three": 2,
      zero: 0,
      "٤٢": 42,
      "４２": 42,
    },
    ["1.2.3", "192.168.100.200", "4chan", "mp3", "someone", "a cat", "the 3rd", "12345678901234567890"],
  );
  reads("core.number.integer", { "4,000": 4000, "1.5k": 1500, "2.5 or 3": 3, "1/2": 1 }, [
    "6.45",
    "4.0",
    ".5",
    "five point five",
    "one and a half",
  ]);
  reads("core.number.float", { "4.0": 4, "3 or 2.5": 2.5 }, ["4", "4,000"]);
  reads("core.number.positive", { "+3": 3, "-5 or 2": 2 }, [
    "-5",
    "-$5",
    "0",
    "minus five",
    "minus twenty-one",
    "-4,000",
  ]);
  reads("core.number.negative", { "it is -5°C": -5 }, ["5", "5-3", "5 minus 3", "-0"]);
  reads("core.number.integer.negative", { "-2.5 -3": -3 });
  reads("core.number.float.positive", { "-2.5 3 0.5": 0.5 });
});

describe("dates, said on Monday 20 April 2026", () => {
  reads(
    "core.date",
    {
      today: "2026-04-20",
      tmrw: "2026-04-21",
      "last night": "2026-04-19",
      monday: "2026-04-20",
      "on sat": "2026-04-25",
      "this fri": "2026-04-24",
      "next friday": "2026-05-01",
      "next monday": "2026-04-27",
      "next sunday": "2026-05-03",
      "last friday": "2026-04-17",
      "last monday": "2026-04-13",
      "this coming monday": "2026-04-27",
      "friday of last week": "2026-04-17",
      "in two days": "2026-04-22",
      "3wks ago": "2026-03-30",
      "the day after tomorrow": "2026-04-22",
      "a week from friday": "2026-05-01",
      "a month after January 31, 2026": "2026-02-28",
      "April 20": "2026-04-20",
      "April 19": "2027-04-19",
      "the 4th of July": "2026-07-04",
      "Sept. 3rd": "2026-09-03",
      "may twenty-first": "2026-05-21",
      "August 5-10": "2026-08-05",
      "5-Aug-27": "2027-08-05",
      "April 25,2027": "2027-04-25",
      "July 4 ’76": "1976-07-04",
      "May 5 10:30": "2026-05-05",
      "Feb 29": "2028-02-29",
      "on the 31st": "2026-05-31",
      "the 1st of next month": "2026-05-01",
      "Friday the 13th": "2026-11-13",
      "Fri, May 8": "2026-05-08",
      "friday 5 pm": "2026-04-24",
      "4/5/2026": "2026-04-05",
      "25/12/2026": "2026-12-25",
      "4/5": "2027-04-05",
      "12/25/99": "1999-12-25",
      "2026-04-05": "2026-04-05",
      "2026-04-05T10:00:00Z": "2026-04-05",
      "New Year’s Eve": "2026-12-31",
      easter: "2027-03-28",
      "last easter": "2026-04-05",
      "thanksgiving 2026": "2026-11-26",
    },
    [
      "February 30",
      "February 29, 2026",
      "2/29/2026",
      "2026-02-30",
      "2026-13-01",
      "13/13/2026",
      "the 31st of April",
      "April the 31st",
      "Friday, February 30",
      "April 0",
      "the 32nd",
      "May 2026",
      "1.2.10",
      "1/2/3/4",
      "on the 2nd floor",
      "he was the first",
      "I sat down",
      "the sun",
      "c’mon",
      "these 2 may be wrong",
      "in 99999999999 years",
    ],
  );
  reads(
    "core.date",
    { "4/5/2026": "2026-05-04", "12/25/2026": "2026-12-25", "4.5.2026": "2026-05-04", "2026-04-05": "2026-04-05" },
    ["31/4/2026"],
    { dateOrder: "dmy" },
  );
  reads("core.date.future", { today: "2026-04-20", "1 May 2030": "2030-05-01" }, [
    "yesterday",
    "last friday",
    "April 5, 1999",
    "2 days before today",
  ]);
  reads(
    "core.date.past",
    {
      friday: "2026-04-17",
      monday: "2026-04-20",
      "April 21": "2025-04-21",
      "April 20": "2026-04-20",
      "Feb 29": "2024-02-29",
    },
    ["tomorrow", "next friday", "April 5, 2030", "in 2 days"],
  );
  reads("core.date.explicit", { "tomorrow or April 5, 1999": "1999-04-05" }, ["April 5", "4/5"]);
  reads("core.date.partial", { "12/25": "2026-12-25" }, ["April 5, 2026", "4/5/2026", "friday"]);
  reads("core.date.partial.future", { "April 5": "2027-04-05" });
  reads("core.date.partial.past", { "May 5": "2025-05-05" });
  reads("core.date.relative", { yesterday: "2026-04-19", friday: "2026-04-24" }, ["April 5", "2026-04-05"]);
  reads("core.date.relative.future", { friday: "2026-04-24" }, ["last friday", "yesterday", "3 days ago"]);
  reads("core.date.relative.past", { friday: "2026-04-17" }, ["next friday", "tomorrow"]);
  reads("core.date.month", { "in May": 5, sept: 9, mar: 3 }, ["may I ask", "mayor"]);
  reads("core.date.wday", { sun: 0, "next Thurs": 4, "on saturdays": 6 }, ["sunny"]);

  test("today is the bot's today", () => {
    const now = Date.parse("2026-04-21T03:00:00Z");
    expect(first("core.date", "today", { now })).toBe("2026-04-20");
    expect(first("core.date", "today", { now, timezone: "Asia/Tokyo" })).toBe("2026-04-21");
  });

  test("on a Sunday, next Monday is tomorrow", () => {
    const now = Date.parse("2026-04-26T17:00:00Z");
    expect(first("core.date", "next monday", { now })).toBe("2026-04-27");
    expect(first("core.date", "next sunday", { now })).toBe("2026-05-03");
  });
});

describe("times and durations", () => {
  reads(
    "core.time",
    {
      "10pm": "22:00",
      "10 P.M.": "22:00",
      "11:08p": "23:08",
      "12am": "00:00",
      "12pm": "12:00",
      "0:05": "00:05",
      "22:00:30": "22:00",
      "10.30pm": "22:30",
      "930am": "09:30",
      "22h30": "22:30",
      noon: "12:00",
      "12 midnight": "00:00",
      "five o’clock": "05:00",
      "seven thirty pm": "19:30",
      "half past eight in the evening": "20:30",
      "a quarter to 12pm": "11:45",
      "ten to midnight": "23:50",
      "20 past 4": "04:20",
      "2 at night": "02:00",
      "tonight at 8": "20:00",
      "8:30 tomorrow evening": "20:30",
      "tonight at 8am": "08:00",
      "at 7": "07:00",
      "at 7 tomorrow": "07:00",
      "from 10 to 11pm": "23:00",
    },
    [
      "25:00",
      "24:00",
      "12:60",
      "13pm",
      "at 13 pm",
      "0am",
      "10:75 pm",
      "25:10:30",
      "7",
      "look at 7 things",
      "a 1:1",
      "5 apples",
      "at 50%",
    ],
  );
  reads(
    "core.time.duration",
    {
      "5hrs 30min": { hours: 5, minutes: 30 },
      "5h30m12s": { hours: 5, minutes: 30, seconds: 12 },
      "1:30:00": { hours: 1, minutes: 30 },
      "1:30": { hours: 1, minutes: 30 },
      "90 minutes": { minutes: 90 },
      "1.1 hours": { hours: 1, minutes: 6 },
      "half an hour": { minutes: 30 },
      "an hour and a half": { hours: 1, minutes: 30 },
      "a 10-minute break": { minutes: 10 },
      "2 hours, 0 minutes and five seconds": { hours: 2, seconds: 5 },
    },
    ["1:75:00", "3 days", "10:30pm", "5 miles", "a m"],
  );
  reads(
    "core.date.duration",
    {
      "3wks": { days: 21 },
      "1 year, 7 months and 11 days": { years: 1, months: 7, days: 11 },
      "2 weeks 3 days": { days: 17 },
      "1y2mo": { years: 1, months: 2 },
      "a fortnight": { days: 14 },
      "one and a half years": { years: 1, months: 6 },
      "a couple of days": { days: 2 },
    },
    ["5 minutes", "days", "3 dogs"],
  );
});

describe("addresses", () => {
  reads(
    "core.email",
    {
      "write to Ann.Lee+x@mail.example.org.": "Ann.Lee+x@mail.example.org",
      "<o'neil@example.org>": "o'neil@example.org",
      "'zoë@example.org'": "zoë@example.org",
    },
    ["ann@example", "@example.org", "ann@@example.org", "ann at example.org"],
  );
  reads(
    "core.url",
    {
      "see https://example.org/a?b=1&c=2#d.": "https://example.org/a?b=1&c=2#d",
      "(https://example.org/A_(b))": "https://example.org/A_(b)",
      "<WWW.example.org>": "WWW.example.org",
      "http://[::1]:80/": "http://[::1]:80/",
    },
    ["http://", "https is good", "www.", "notes.txt"],
  );
  reads(
    "core.nick",
    { "Dr_willis, hi": "Dr_willis", "@ann": "ann", "[m]cy|away:": "[m]cy|away", "ann++": "ann", "Zoë.": "Zoë" },
    ["42", "#general", "ann@example.org", "___"],
  );
  reads(
    "core.channel",
    {
      "join #ubuntu-de.": "#ubuntu-de",
      "(##c++)": "##c++",
      "#a,#b": "#a",
      "&local": "&local",
      "lunch@conference.example.org": "lunch@conference.example.org",
    },
    ["# one", "C#", "R&D", "general", "ann@example.org", "https://example.org/#top"],
  );
});

describe("yes and no", () => {
  reads(
    "core.yesno",
    {
      "Yes!": true,
      yep: true,
      y: true,
      "sure, go ahead": true,
      "👍": true,
      nah: false,
      N: false,
      "no thanks": false,
      "of course not": false,
      "don’t do it": false,
      "not ok": false,
      "don't!": false,
      "I would not no": false,
    },
    [
      "not sure",
      "I’m not so sure",
      "no idea",
      "I don't know",
      "are you sure?",
      "yes or no",
      "maybe",
      "yesterday",
      "y not",
      "I don't think that's ok",
      "never mind",
      "there is no need",
    ],
  );
});

describe("every built-in entity", () => {
  test.each(BUILTINS)("$name reads its examples whole, on any day", (builtin) => {
    for (let day = 0; day < 1500; day += 101) {
      for (const example of builtin.examples) {
        const [reading] = builtin.read(example, 0, { ...MONDAY, now: MONDAY.now + day * 86_400_000 });
        expect(reading?.end, example).toBe(example.length);
      }
    }
  });

  test("keeps to the contract on any text", () => {
    const parts = BUILTINS.flatMap(({ examples }) => examples.flatMap((example) => example.split(" ")));
    const part = fc.oneof(
      fc.constantFrom(...parts, " ", " ", "-", ".", "’", "٣"),
      fc.string({ unit: "grapheme", maxLength: 2 }),
    );
    const texts = fc
      .tuple(fc.array(part, { maxLength: 8 }), fc.constantFrom("", " "))
      .map(([all, gap]) => all.join(gap));
    const holds = (text) => {
      for (const { 0: token, index } of text.matchAll(TOKEN)) {
        for (const builtin of BUILTINS) {
          const ends = builtin.read(text, index, MONDAY).map(({ end }) => end);
          if (ends.length === 0) continue;
          expect(builtin.mayStart(token.toLowerCase()), builtin.name).toBe(true);
          expect(ends).toEqual(
            [...new Set(ends)].filter((end) => end > index && end <= text.length).sort((a, b) => b - a),
          );
        }
      }
    };
    fc.assert(fc.property(texts, holds), { seed: 3, numRuns: 1000 });
  });

  test("reads far into a long message, and no piece of an endless one", () => {
    expect(first("core.date", `${"word ".repeat(500)}next friday ${"word ".repeat(500)}`)).toBe("2026-05-01");
    expect(first("core.number", `1${",000".repeat(500)}`)).toBeUndefined();
    expect(first("core.url", `https://example.org/${"a".repeat(5000)}`)).toBeUndefined();
  });
});
