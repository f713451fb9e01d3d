import type { Builtin } from "../builtin";
import { readerOf } from "./grammar/reader";
import { either, optional, sequence, where, word, words } from "./grammar/rule";
import { standsAlone } from "./grammar/stands-alone";

const EMPHATIC = "of course|ofc|absolutely|definitely|certainly";

const answer = words({
  "yes|yess|yeah|yeh|yea|yah|yep|yup|yeppers|aye|uh huh|uh-huh|mhm|affirmative|indeed|agreed|confirmed": true,
  "sure|sure thing|for sure|ok|okay|okey|o.k.|alright|all right|go ahead|go for it|sounds good|by all means": true,
  "👍|👌|✅|✔|:thumbsup:": true,
  [EMPHATIC]: true,
  "no|noo|nope|nah|naw|nay|no way|nuh uh|nuh-uh|uh-uh|not really|not now|not yet|not at all|rather not": false,
  "yeah no|yeah nah|not ok|not okay|hell no|by no means|please don't|please dont|don't do it|dont do it": false,
  "👎|❌|:thumbsdown:": false,
  [EMPHATIC.replace(/\||$/g, " not$&")]: false,
});

/** Answers that are also the start of many other sentences. */
const faint = words({
  "y|ya|k|kk|true|correct|confirm|do it|please do|why not": true,
  "n|false|negative|never|incorrect|don't|dont|do not": false,
});

const noAnswer = words({
  "no idea|no clue|no one|no-one|no problem|no prob|no worries|no doubt|no matter|no longer|no rush": null,
  "yes or no|yes and no|yes/no|y/n|make sure|you sure|u sure": null,
});

// A wrong yes does harm, so none is read soon after a negation: "not so sure", "I don't think that's ok".
const unnegated = where(/(?<!(?:\bnot|\bnever|n't|\b(?:do|is|ai|ca|wo)nt)\s+(?:[\p{L}']+\s+){0,3})(?<!\p{L}')/iuy);

// "There is no need" and "it will definitely work" answer nothing.
const notInSentence = where(
  /(?!(?<=(?:\b(?:is|are|was|has|have|had|got|with|will|to)|'s)\s)(?:no|definitely|absolutely|certainly) (?!thank)\p{L})/iuy,
);

const said = either<boolean | null>(
  sequence(
    [notInSentence, unnegated, answer, optional(word("please|pls|thanks|thx|thank you"))],
    (_, _clear, value) => value,
  ),
  sequence([notInSentence, where(/(?=no|na)/iy), answer], (_, _no, value) => value),
  sequence([unnegated, faint, standsAlone, where(/(?!\s*\?|\s+(?:i|you|we|to|is|was|will)\b)/iy)], (_, value) => value),
  noAnswer,
);

const reader = readerOf(said, { value: (value) => value ?? undefined });

export const YES_NO: Builtin = {
  name: "core.yesno",
  label: "Yes or no",
  description: "An answer that means yes or no.",
  examples: ["yes", "no", "yep", "nah", "of course", "no thanks"],
  mayStart: reader.mayStart,
  // The "of course" of "of course not" is no answer of its own.
  read: (text, start, moment) =>
    reader.read(text, start, moment).filter(({ value }, _, [longest]) => value === longest?.value),
};
