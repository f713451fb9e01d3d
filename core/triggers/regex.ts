import { type Matcher, RE2JS } from "re2js";
import { field } from "../form/field";
import { type JsonRecord, setOwn } from "../json";
import { compileRegex, literalTextOf } from "../language/regex";
import { wordsOf } from "../language/synonyms";
import { sentSpan, spellingOf } from "../language/text";
import type { Mark } from "../matching/matcher";
import { costOf } from "../matching/regex-readings";
import type { Scene } from "../matching/scene";
import { firstFew, type Hit, type Trigger } from "./trigger";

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
    const literals = new Set(wordsOf(literalTextOf(source)).map(({ hash }) => hash));

    function hearIn(scene: Scene, start: number, end: number, compiled: RE2JS): Hit | undefined {
      const text = scene.text.slice(start, end).trimEnd();
      scene.budget.spend(costOf(compiled, text.length));
      const matcher = compiled.test(text) ? compiled.matcher(text) : undefined;
      return matcher?.find() ? hitOf(matcher, start, literals, scene) : undefined;
    }

    // With anchors it may match only once the address to the bot is out of the way.
    const hear = (scene: Scene): Hit | undefined => {
      const { start, end } = scene.address;
      const hasAddress = start > 0 || end < scene.text.length;
      return (
        hearIn(scene, 0, scene.text.length, expression) ??
        (hasAddress ? hearIn(scene, start, end, expression) : undefined)
      );
    };
    return { pattern: { stage: "text", skeletons: [[]], hear } };
  },
};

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
