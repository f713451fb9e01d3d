import { type Matcher, RE2JS } from "re2js";
import { field } from "../form/field";
import { type JsonRecord, setOwn } from "../json";
import { compileRegex, literalTextOf, requiredWordsOf } from "../language/regex";
import { wordsOf } from "../language/synonyms";
import { sentSpan, spellingOf } from "../language/text";
import type { Mark } from "../matching/matcher";
import { missOfRegex } from "../matching/regex-miss";
import { runRegex } from "../matching/regex-work";
import type { Scene } from "../matching/scene";
import { skeletonOf } from "../matching/skeleton";
import { firstFew, type Hit, type TextPattern, type Trigger } from "./trigger";

const fields = {
  regex: field.texts({
    label: "Regular expressions",
    help: "Groups are captured by name and by number. Start with (?i) to ignore case.",
    placeholder: "cup of (?<drink>\\w+)",
  }),
};

export const regex: Trigger<typeof fields> = {
  id: "regex",
  label: "A regular expression matches",
  description: "For patterns that a phrase cannot describe.",
  fields,
  items: (listener) => listener.regex ?? [],
  summary: (listener) => `Matches ${firstFew(listener.regex)}`,
  compile(source) {
    const expression = compileRegex(source, 0);
    if (!(expression instanceof RE2JS)) return { mistakes: [expression] };
    const words = wordsOf(literalTextOf(source));
    const literals = new Set(words.map(({ hash }) => hash));
    const pattern: TextPattern = {
      stage: "text",
      skeletons: [skeletonOf(requiredWordsOf(source).flatMap((word) => [...wordsOf(word), undefined]))],
      resembles: [skeletonOf(words.filter(({ isWord }) => isWord))],
      hear: (scene) => hear(expression, literals, scene),
      miss: (scene) => missOfRegex(source, scene),
    };
    return { pattern };
  },
};

/** With anchors, it may match only once the address to the bot is out of the way. */
function hear(expression: RE2JS, literals: ReadonlySet<number>, scene: Scene): Hit | undefined {
  const { text, address } = scene;
  const stretches = [{ start: 0, end: text.length }];
  if (address.start > 0 || address.end < text.length) stretches.push(address);
  for (const { start, end } of stretches) {
    const stretch = text.slice(start, end).trimEnd();
    if (!runRegex(scene.budget, expression, stretch, () => expression.test(stretch))) continue;
    scene.budget.spend(stretch.length);
    const matcher = expression.matcher(stretch);
    return runRegex(scene.budget, expression, stretch, () =>
      matcher.find() ? hitOf(matcher, start, literals, scene) : undefined,
    );
  }
  return undefined;
}

/** Only the words that the expression spells out count in the ranking. */
function hitOf(matcher: Matcher, offset: number, literals: ReadonlySet<number>, { clean, tokens }: Scene): Hit {
  const spanOf = (group: number): [number, number] => [offset + matcher.start(group), offset + matcher.end(group)];
  const captures = Array.from({ length: matcher.groupCount() + 1 }, (_, group) =>
    matcher.start(group) < 0 ? null : spellingOf(clean, ...spanOf(group)),
  );
  const named = Object.entries(matcher.pattern().namedGroups()).filter(([, group]) => captures[group] !== null);
  const values: JsonRecord = {};
  for (const [name, group] of named) setOwn(values, name, captures[group] ?? null);
  const [start, end] = spanOf(0);
  const words = tokens.filter(
    (token) => token.isWord && !token.joint && token.start >= start && token.end <= end && literals.has(token.hash),
  ).length;

  function marks(): Mark[] {
    const found: Mark[] = [];
    let at = start;
    for (const [name, group] of named) {
      const [from, to] = spanOf(group);
      if (from < at || from === to) continue;
      if (from > at) found.push(sentSpan(clean, at, from));
      found.push({ ...sentSpan(clean, from, to), name });
      at = to;
    }
    return at < end ? [...found, sentSpan(clean, at, end)] : found;
  }
  return { words, values, captures, marks };
}
