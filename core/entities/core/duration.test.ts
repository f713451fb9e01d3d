import { reads } from "./testing";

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
