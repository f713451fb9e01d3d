import { expect, test } from "vitest";
import { first, reads } from "../testing";

// Said on Monday 20 April 2026, at noon in Chicago.
reads(
  "core.date",
  {
    today: "2026-04-20",
    "2moro": "2026-04-21",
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
