import type { Listener } from "../bot/schema";
import { ANY, type Conditions, conditionsOf } from "../contexts/conditions";
import type { ContextTable } from "../contexts/table";
import type { EntityTable } from "../entities/own/table";
import { errorOf, type Mistake, problemOf } from "../language/mistake";
import type { Synonyms } from "../language/synonyms";
import type { Path, Problem } from "../problem";
import { TRIGGERS } from "../triggers/registry";
import type { CompiledPattern, Pattern } from "../triggers/trigger";
import type { TriggerKind } from "./matcher";

/** One item of a trigger, compiled without regard to the rest of the bot, so that it can be kept between edits. */
interface Item extends CompiledPattern {
  trigger: TriggerKind;
  index: number;
  text: string;
}

export type ItemCache = WeakMap<Listener, Item[]>;

/** One pattern of a listener that has no error. */
export interface Rule<P extends Pattern = Pattern> {
  listener: Listener;
  /** The listener's place in the file. */
  order: number;
  conditions: Conditions;
  trigger: TriggerKind;
  index: number;
  text: string;
  pattern: P;
}

export interface RuleTools {
  synonyms: Synonyms;
  entities: EntityTable;
  contexts: ContextTable;
  cache: ItemCache;
}

const SIDES = ["in", "notIn"] as const;
const BLANK: Mistake = { severity: "warning", message: "This is empty, so it does nothing yet." };
const NO_TRIGGER = "Nothing sets this listener off yet. Give it a phrase or another trigger.";

/** The rules in file order, and what is wrong with the listeners' triggers and conditions. */
export function compileRules(listeners: readonly Listener[], tools: RuleTools): { rules: Rule[]; problems: Problem[] } {
  const rules: Rule[] = [];
  const problems: Problem[] = [];
  for (let order = 0; order < listeners.length; order++) {
    const listener = listeners[order] as Listener;
    let items = tools.cache.get(listener);
    if (!items) {
      items = itemsOf(listener, tools.synonyms);
      tools.cache.set(listener, items);
    }
    const known = problems.length;
    checkItems(items, order, tools.entities, problems);
    checkConditions(listener, order, tools.contexts, problems);
    if (problems.length > known && problems.slice(known).some(({ severity }) => severity === "error")) continue;
    for (const { trigger, index, text, pattern } of items) {
      if (!pattern) continue;
      const conditions = conditionsOf(listener, pattern.stage !== "signal");
      rules.push({ listener, order, conditions, trigger, index, text, pattern });
    }
  }
  return { rules, problems };
}

function itemsOf(listener: Listener, synonyms: Synonyms): Item[] {
  const items: Item[] = [];
  for (const trigger of TRIGGERS) {
    for (const [index, text] of trigger.items(listener).entries()) {
      const { pattern, mistakes, captures }: CompiledPattern = text.trim()
        ? trigger.compile(text, listener, { synonyms, index })
        : { mistakes: [BLANK] };
      items.push({ trigger: trigger.id, index, text, pattern, mistakes, captures });
    }
  }
  return items.slice();
}

function checkItems(items: readonly Item[], order: number, entities: EntityTable, problems: Problem[]): void {
  if (items.length === 0) problems.push(problemOf(errorOf(NO_TRIGGER), ["listeners", order], ""));
  for (const { trigger, index, text, mistakes = [], captures = [] } of items) {
    if (mistakes.length + captures.length === 0) continue;
    for (const mistake of mistakes.concat(captures.map(entities.mistakeIn).filter((one) => one !== undefined)))
      problems.push(problemOf(mistake, ["listeners", order, trigger, index], text));
  }
}

function checkConditions(listener: Listener, order: number, contexts: ContextTable, problems: Problem[]): void {
  const pathOf = (...rest: Path): Path => ["listeners", order, ...rest];
  for (const key of SIDES) {
    listener[key]?.forEach((name, index) => {
      const mistake = key === "in" && name === ANY ? undefined : contexts.mistakeIn(name);
      if (mistake) problems.push(problemOf(mistake, pathOf(key, index), name));
    });
  }
  if (listener.prefix === false && listener.commands?.length && !listener.in && conditionsOf(listener).in.length > 0) {
    problems.push({
      severity: "warning",
      path: pathOf("prefix"),
      message:
        "These commands need no prefix, but the listener's other triggers keep it to conversation with the bot. " +
        "Give the commands a listener of their own.",
      fixes: [{ label: "Hear all of it anywhere", path: pathOf("in"), value: [ANY] }],
    });
  }
}
