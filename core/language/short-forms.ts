import { hashOf, type Word, wordOf } from "./word";

/** A contraction or an abbreviation, and the words that it is read as in phrases and messages alike. */
export interface ShortForm {
  key: string;
  /** For each word of the long form, its readings, the likeliest first. */
  long: Word[][];
  /** A phrase may hear one word of a contraction, but only the whole of an abbreviation. */
  isContraction: boolean;
}

const AUXILIARIES = "do does did is are was were have has had would could should must might need ought dare";
const PRONOUNS = "i you he she it we they that there who what";
const QUESTIONS = "where when why how";

/** The words that take each ending, and what the ending stands for. */
const ENDINGS: ReadonlyArray<readonly [stems: string, ending: string, long: string]> = [
  [AUXILIARIES, "n't", "not"],
  ["would could should must might", "n't've", "not have"],
  ["i", "'m", "am"],
  [`you we they there these those who what ${QUESTIONS}`, "'re", "are"],
  [`i you we they there who what would could should must might may ${QUESTIONS}`, "'ve", "have"],
  [`${PRONOUNS} this these those ${QUESTIONS}`, "'ll", "will"],
  ["i you he she it we they that there", "'d", "would|had"],
  ["i you he she it we they", "'d've", "would have"],
  [`who what ${QUESTIONS}`, "'d", "did|would|had"],
  ["he she it that there", "'s", "is|has"],
  ["here", "'s", "is"],
  ["who what when why how", "'s", "is|does|has"],
  ["where", "'s", "is|does|has|was"],
];

const IRREGULAR = `can't=can not, cannot=can not, won't=will not, shan't=shall not, ain't=is|am|are|has|have not,
  let's=let us, y'all=you all, d'you=do you`;

/** Without the apostrophe these are other words. */
const NEED_APOSTROPHE = new Set("were well wed its ill id hell shell shed whore".split(" "));
/** These are words too, though seldom: “he lets” is not heard by a phrase `us`. */
const HEARD_WHOLE = new Set(["lets"]);

/** One that lists itself first is shorthand only in a message: an entry “R” must not hear “are”. */
const ABBREVIATIONS = `hi=hello, bye=goodbye, ok=okay, thanks=thank you, thx=thank you, thanx=thank you, thnx=thank you,
  thks=thank you, tnx=thank you, ty=thank you, tyvm=thank you very much, pls=please, plz=please, plse=please,
  sry=sorry, u=you, r=r|are, ur=ur|your, b4=before, gr8=great, l8r=later, bc=bc|because, cuz=because, coz=because,
  abt=about, ppl=people, msg=message, info=information, mins=minutes, hrs=hours, secs=seconds, wks=weeks,
  thru=through, tho=though, til=until, till=till|until, rly=really, wat=what, wut=what, vs=versus, approx=approximately,
  tmrw=tomorrow, tmr=tomorrow, tmw=tomorrow, tmrow=tomorrow, 2moro=tomorrow, 2morrow=tomorrow, 2day=today,
  tonite=tonight, 2nite=tonight, yday=yesterday, bday=birthday, wknd=weekend,
  gonna=going to, wanna=want to, gotta=got to, gimme=give me, lemme=let me, kinda=kind of, sorta=sort of,
  outta=out of, dunno=do not know, c'mon=come on, cmon=come on, wassup=what is up, whassup=what is up,
  coulda=could have, shoulda=should have, woulda=would have,
  idk=i do not know, btw=by the way, brb=be right back, fyi=for your information, imo=in my opinion,
  asap=as soon as possible, np=no problem, nvm=never mind, nevermind=never mind, lmk=let me know, tbh=to be honest,
  afaik=as far as i know, omw=on my way, ttyl=talk to you later, cya=see you, yw=you are welcome,
  mon=monday, tue=tuesday, tues=tuesday, wed=wednesday, weds=wednesday, thu=thursday, thur=thursday, thurs=thursday,
  fri=friday, sat=saturday, sun=sunday, jan=january, feb=february, mar=march, apr=april, jun=june, jul=july,
  aug=august, sep=september, sept=september, oct=october, nov=november, dec=december`;

function pairsIn(list: string): string[][] {
  return list.split(/,\s*/).map((pair) => pair.split("="));
}

function formOf(key: string, long: string, isContraction: boolean): ShortForm {
  return { key, long: long.split(" ").map((readings) => readings.split("|").map(wordOf)), isContraction };
}

function allForms(): ShortForm[] {
  const regular = ENDINGS.flatMap(([stems, ending, long]) =>
    stems.split(" ").map((stem) => [stem + ending, `${stem} ${long}`]),
  );
  const contractions = [...regular, ...pairsIn(IRREGULAR)].flatMap(([key = "", long = ""]) =>
    [key, key.replaceAll("'", "")]
      .filter((spelling) => !NEED_APOSTROPHE.has(spelling))
      .map((spelling) => formOf(spelling, long, !HEARD_WHOLE.has(spelling))),
  );
  return [...contractions, ...pairsIn(ABBREVIATIONS).map(([key = "", long = ""]) => formOf(key, long, false))];
}

/** By hash, so that the words of a message are looked up without being cut out of it. */
export const SHORT_FORMS: ReadonlyMap<number, ShortForm> = new Map(allForms().map((form) => [hashOf(form.key), form]));

/** In a phrase these mean “is”, or “has” before “been” and “got”. Other ambiguous forms are refused there. */
export const USUALLY_IS: ReadonlySet<string> = new Set(["what", "it", "that", "there"]);
