import type { Builtin } from "../builtin";
import { readerOf } from "./grammar/reader";
import { either, glued, optional, pattern, sequence, shared, where, word, words } from "./grammar/rule";
import { standsAlone } from "./grammar/stands-alone";
import { pairWords, smallWords } from "./number-words";

type Period = "am" | "pm" | "morning" | "afternoon" | "night";

/** A time as it was said, which may be impossible. */
interface Said {
  hour: number;
  minute: number;
  second?: number;
  /** Minutes to add, for "ten past" and "a quarter to". */
  shift?: number;
  period?: Period;
}

function face(_text: string, hour: string, minute = "0", second = "0"): Said {
  return { hour: Number(hour), minute: Number(minute), second: Number(second) };
}

const meridiem = either<Period>(
  words({ "am|a.m|a.m.": "am", "pm|p.m|p.m.": "pm" }),
  glued(words({ a: "am", p: "pm" })),
);
const partOfDay = words<Period>({
  "in the morning": "morning",
  "in the afternoon|in the evening": "afternoon",
  "at night": "night",
});
/** These are dates too, so a phrase may want them for itself. They count without being taken. */
const nearbyPart = either<Period>(
  sequence([where(/\s*(?:[a-z]{3,9} )?morning\b|(?<=\bmorning at .{1,12})/iy)], () => "morning"),
  sequence(
    [where(/\s*(?:[a-z]{3,9} )?(?:afternoon|evening)\b|(?<=\b(?:afternoon|evening) at .{1,12})/iy)],
    () => "afternoon",
  ),
  sequence([where(/\s*(?:tonight|tonite|[a-z]{3,9} night)\b|(?<=(?:night|tonite) at .{1,12})/iy)], () => "night"),
);

const hourDigits = pattern(/(?<!\d[.:/]|\p{Sc})(\d\d?)(?![.:]?\d)/uy, face);
const hour = either(
  hourDigits,
  sequence([smallWords], (hour): Said | undefined => (hour <= 24 ? { hour, minute: 0 } : undefined)),
);
const noon = sequence(
  [
    optional(either<unknown>(word("twelve"), pattern(/12(?::00)?(?!\d)/y, String))),
    words({ "noon|midday": 12, midnight: 0 }),
  ],
  (_, hour): Said => ({ hour, minute: 0 }),
);

const shift = either(
  sequence(
    [
      either(words({ "quarter|a quarter": 15 }), smallWords, pattern(/(?<!\d[.:])\d\d?(?!\d)/y, Number)),
      optional(word("minutes|minute|mins|min")),
      words({ "past|after": 1, "to|till|til|before": -1 }),
    ],
    // "2 to 4" and "9 to 5" are ranges. Without "minutes", only what people read off a clock face counts.
    (minutes, unit, way) => (minutes < 60 && (unit || (minutes % 5 === 0 && minutes < 30)) ? minutes * way : undefined),
  ),
  words({ "half past": 30 }),
);

/** Times that need nothing more to be times. */
const clear = either<Said>(
  pattern(/(?<!\d[.:])(\d\d?):(\d\d)(?::(\d\d))?(?![.:]?\d)/y, face),
  pattern(/(?<!\d[.:])(\d\d?)h(\d\d)(?!\d)/iy, face),
  sequence([hour, word("o'clock|oclock|o clock|ish|-ish")], (said) => said),
  sequence([where(/(?!(?:\d+|five|ten) (?:to|till?) )/iy), shift, hour], (_, shift, said) => ({ ...said, shift })),
  sequence([words({ "five to": -5, "ten to": -10 }), hour], (shift, said) => ({ ...said, shift })),
);

/** Numbers that are times only with "pm" after them, or "at" before. */
const unclear = either<Said>(
  hour,
  pattern(/(?<!\d[.:]|\p{Sc})(\d\d?)\.(\d\d)(?![.:]?\d)/uy, face),
  sequence([smallWords, optional(glued(word("-"))), pairWords], (hour, _, minute) =>
    hour <= 24 ? { hour, minute } : undefined,
  ),
);
const dial = shared(either(clear, unclear));
const runTogether = pattern(/(?<!\d[.:,])(\d\d?) ?(\d\d)(?=\s?[ap]\.?m\b)/iy, face);
const afterAt = where(/(?<=(?:\b(?:at|around|until|till)|@)\s{1,4})/iy);

function during(said: Said, period: Period | undefined): Said {
  return { ...said, period: period ?? said.period };
}

// Of two readings that end at the same place the first counts, so those with a period come first.
const time = either<Said>(
  sequence([either(dial, runTogether), meridiem, optional(partOfDay)], during),
  sequence([dial, partOfDay], during),
  sequence([partOfDay, word("at|, at|around"), dial, optional(meridiem)], (part, _, said, half) =>
    during(said, half ?? part),
  ),
  sequence([dial, nearbyPart, standsAlone], during),
  sequence([clear, optional(word("ish|-ish"))], (said) => said),
  sequence([optional(shift), noon], (shift, said) => ({ ...said, shift })),
  sequence([afterAt, unclear, standsAlone], (_, said) => said),
);

/** The hour of the day from 0 to 23, if there is such an hour. */
function hourOf({ hour, period }: Said): number | undefined {
  const isOnFace = hour >= 1 && hour <= 12;
  switch (period) {
    case undefined:
      return hour < 24 ? hour : undefined;
    case "am":
      return isOnFace ? hour % 12 : undefined;
    case "pm":
      return isOnFace ? (hour % 12) + 12 : undefined;
    case "morning":
      return hour <= 12 ? hour % 12 : undefined;
    case "afternoon":
      return hour > 0 && hour < 24 ? (hour % 12) + 12 : undefined;
    case "night":
      if (hour >= 24) return undefined;
      return hour < 5 || hour === 12 ? hour % 12 : (hour % 12) + 12;
  }
}

function clockOf(said: Said): string | undefined {
  const hour = hourOf(said);
  if (hour === undefined || said.minute > 59 || (said.second ?? 0) > 59) return undefined;
  const minutes = (hour * 60 + said.minute + (said.shift ?? 0) + 1440) % 1440;
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

export const TIME: Builtin = {
  name: "core.time",
  label: "Time",
  description: "A time of day.",
  examples: ["10pm", "9:30", "11:08p", "noon", "half past eight in the evening"],
  ...readerOf(time, { value: clockOf }),
};
