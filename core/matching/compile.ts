import { nickOf, prefixOf, timezoneOf } from "../bot/defaults";
import type { Bot } from "../bot/schema";
import { isTimezone } from "../calendar";
import { conditionsOf } from "../contexts/conditions";
import { compileContexts, type Occasion } from "../contexts/table";
import { compileEntities, type EntityTable } from "../entities/own/table";
import type { Classifier } from "../examples/classifier";
import { createSampler, type Sampler } from "../language/samples";
import { compilePhrase } from "../language/steps";
import { compileSynonyms, type Synonyms } from "../language/synonyms";
import { cleanText, spellingOf } from "../language/text";
import { type Stimulus, sampleMessage } from "../message";
import type { Scripts } from "../scripts";
import { createAddressReader } from "./address";
import { mayRun, runContest } from "./contest";
import { explainOccasion } from "./explain";
import { findEntity } from "./find";
import { hearPhrase } from "./hear-phrase";
import { type Lineup, lineupOf } from "./lineup";
import { matchOf } from "./match";
import type { Match, Matcher, Situation } from "./matcher";
import { overlapsOf } from "./overlaps";
import { compileRules, type ItemCache } from "./rules";
import { addressOf, createScene, isConversation, isTooLong, type Scene, type Setting, TOO_LONG } from "./scene";
import { suggestPhrase } from "./suggest";

/** The examples of the built-in entities are read on any day, so any day will do. */
const ANY_DAY = Date.UTC(2026, 0, 1);

export interface MatcherOptions {
  scripts: Scripts;
  /** Without it, `examples` match nothing. */
  classifier?: Classifier;
  /** The matcher of the bot before an edit. Whatever is still the same object is not compiled again. */
  previous?: Matcher;
}

/** What a matcher hands on to the next one. */
interface Reusable {
  writtenSynonyms: Bot["synonyms"];
  synonyms: Synonyms;
  entities: EntityTable;
  cache: ItemCache;
  setting: Setting;
}

const REUSABLE = Symbol("reusable");
type CompiledMatcher = Matcher & { [REUSABLE]?: Reusable };

/** Never throws: what is wrong with the bot is in `problems`. */
export function compileMatcher(bot: Bot, { scripts, classifier, previous }: MatcherOptions): Matcher {
  // Synonyms are written out into every phrase, so nothing outlives a change to them.
  const offered = (previous as CompiledMatcher | undefined)?.[REUSABLE];
  const kept = offered?.writtenSynonyms === bot.synonyms ? offered : undefined;
  const synonyms = kept?.synonyms ?? compileSynonyms(bot.synonyms);
  const cache = kept?.cache ?? new WeakMap();
  const timezone = isTimezone(timezoneOf(bot)) ? timezoneOf(bot) : "UTC";
  const entities = compileEntities(bot.entities, { synonyms, scripts }, kept?.entities);
  const contexts = compileContexts(bot, timezone);
  const { rules, problems } = compileRules(bot.listeners, { synonyms, entities, contexts, cache });

  const [nick, prefix, dateOrder] = [nickOf(bot), prefixOf(bot), bot.dateOrder ?? "mdy"];
  const { readAddress, latest } =
    offered?.setting.nick === nick && offered.setting.prefix === prefix
      ? offered.setting
      : { readAddress: createAddressReader(prefix), latest: {} };
  const setting = { nick, prefix, timezone, dateOrder, entities, scripts, readAddress, latest };
  const lineup = lineupOf(rules, entities, { contexts, classifier, strictness: bot.strictness ?? "normal" });
  const matcher: CompiledMatcher = {
    problems: [...synonyms.problems, ...contexts.problems, ...entities.problems, ...problems],
    ...hearing(lineup, setting),
    ...authoring(lineup, setting, synonyms),
    [REUSABLE]: { writtenSynonyms: bot.synonyms, synonyms, entities, cache, setting },
  };
  return matcher;
}

type Hearing = Pick<Matcher, "match" | "explain" | "isAddressed" | "bodyOf" | "admits" | "find">;

function hearing(lineup: Lineup, setting: Setting): Hearing {
  const isRefused = (stimulus: Stimulus): boolean => stimulus.kind === "message" && isTooLong(stimulus);
  const occasionOf = (stimulus: Stimulus, situation: Situation): Occasion => ({
    stimulus,
    situation,
    scene: stimulus.kind === "message" ? createScene(stimulus, setting) : undefined,
  });
  return {
    match(stimulus, situation) {
      if (isRefused(stimulus)) return [];
      const contenders = runContest(lineup, occasionOf(stimulus, situation));
      const matches: Match[] = [];
      for (const contender of contenders) if (mayRun(contender)) matches.push(matchOf(contender));
      return matches;
    },
    explain(stimulus, situation) {
      if (isRefused(stimulus)) return { contexts: [], winners: [], losers: [], nearMisses: [], refusal: TOO_LONG };
      return explainOccasion(lineup, occasionOf(stimulus, situation));
    },
    isAddressed: (message) =>
      message.contexts?.includes("conversation") ||
      isConversation(message, addressOf(message, cleanText(message.what).text, setting)),
    bodyOf(message) {
      const clean = cleanText(message.what);
      const { start, end } = addressOf(message, clean.text, setting);
      return spellingOf(clean, start, end).trim();
    },
    admits(listener, message, situation) {
      const addressed = { ...message, what: "", contexts: [...(message.contexts ?? []), "conversation"] };
      return lineup.contexts.allow(conditionsOf(listener, true), occasionOf(addressed, situation));
    },
    find: (entity, message) => (isTooLong(message) ? [] : findEntity(entity, createScene(message, setting))),
  };
}

function authoring(
  lineup: Lineup,
  setting: Setting,
  synonyms: Synonyms,
): Pick<Matcher, "samples" | "suggest" | "overlaps"> {
  const sampler: Sampler = createSampler(setting.entities, setting.nick);
  const sceneOf = (text: string): Scene => createScene(sampleMessage(text, ANY_DAY), setting);
  return {
    samples(phrase, most) {
      const { steps, mistakes, captures } = compilePhrase(phrase, synonyms);
      if (mistakes.some(({ severity }) => severity === "error") || captures.some(setting.entities.mistakeIn)) return [];
      const isHeard = (scene: Scene): unknown => scene.budget.attempt(() => hearPhrase(steps, false, scene));
      const tried = sampler.phrase(phrase, Math.min(most, 200) + 4);
      return tried.filter((text) => isHeard(sceneOf(text))).slice(0, most);
    },
    suggest: (message) => (isTooLong(message) ? "" : suggestPhrase(createScene(message, setting))),
    overlaps: () => overlapsOf(lineup, sampler, sceneOf),
  };
}
