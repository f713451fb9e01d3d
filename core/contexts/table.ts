import type { Bot } from "../bot/schema";
import { localParts } from "../calendar";
import { parseDuration } from "../duration";
import { errorOf, type Mistake, unknownName } from "../language/mistake";
import type { Situation } from "../matching/matcher";
import { isConversation, type Scene } from "../matching/scene";
import type { Origin, Place, Sender, Stimulus } from "../message";
import type { Path, Problem } from "../problem";
import { ANY, BUILTIN_CONTEXTS, type Conditions } from "./conditions";
import { isQuotation } from "./quotation";
import type { Context } from "./schema";
import { fitsChannel, fitsSender, isBlankRule } from "./senders";
import { parseDays, parseHours } from "./times";

/** What contexts are judged on. A notifier or a schedule has no origin, sender or place. */
export interface Occasion {
  stimulus: Stimulus & { origin?: Origin; who?: Sender; where?: Place };
  situation: Situation;
  /** For a message. */
  scene: Scene | undefined;
}

type Test = (occasion: Occasion) => boolean;

/** Every context that a bot can name. */
export interface ContextTable {
  names: readonly string[];
  /** Those that stand for an account or a source, of which only one holds at a time. */
  origins: readonly string[];
  problems: Problem[];
  holds(name: string, occasion: Occasion): boolean;
  allow(conditions: Conditions, occasion: Occasion): boolean;
  /** Why a listener cannot use this context, if it cannot. */
  mistakeIn(name: string): Mistake | undefined;
}

function isIn(kind: Place["kind"]): Test {
  return ({ stimulus }) => stimulus.where?.kind === kind && stimulus.origin?.kind !== "source";
}

function builtinTests(origins: string[]): Map<string, Test> {
  return new Map<string, Test>([
    ...origins.map((id): [string, Test] => [id, ({ stimulus }) => stimulus.origin?.id === id]),
    ["conversation", ({ scene }) => scene !== undefined && isConversation(scene.message, scene.address)],
    ["quotation", ({ scene }) => scene !== undefined && isQuotation(scene.text)],
    ["private", isIn("private")],
    ["channel", isIn("channel")],
    ["irc", ({ stimulus }) => stimulus.origin?.kind === "irc"],
    ["xmpp", ({ stimulus }) => stimulus.origin?.kind === "xmpp"],
  ]);
}

export function compileContexts(bot: Bot, timezone: string): ContextTable {
  const origins = [...Object.keys(bot.accounts ?? {}), ...Object.keys(bot.sources ?? {})];
  const tests = builtinTests(origins);
  const problems: Problem[] = [];
  const broken = new Set<string>();
  for (const [name, context] of Object.entries(bot.contexts ?? {})) {
    const report: Report = (severity, path, message) => {
      problems.push({ severity, path: ["contexts", name, ...path], message });
      if (severity === "error") broken.add(name);
    };
    const isBuiltin = name === ANY || BUILTIN_CONTEXTS.some((builtin) => builtin.name === name);
    const owner = isBuiltin ? "Earshot has a context of its own" : "An account or a source is a context already,";
    if (isBuiltin || tests.has(name))
      problems.push({
        severity: "error",
        path: ["contexts", name],
        message: `${owner} called “${name}”. Rename this one.`,
      });
    else tests.set(name, declaredTest(name, context, timezone, report));
  }
  const names = [...tests.keys()];
  const holds = (name: string, occasion: Occasion): boolean =>
    occasion.stimulus.contexts?.includes(name) || (tests.get(name)?.(occasion) ?? false);
  return {
    names,
    origins,
    problems,
    holds,
    allow: (conditions, occasion) =>
      conditions.in.every((name) => holds(name, occasion)) && !conditions.notIn.some((name) => holds(name, occasion)),
    mistakeIn(name) {
      if (!tests.has(name)) return unknownName("context", name, names);
      return broken.has(name) ? errorOf(`The context “${name}” has a mistake.`) : undefined;
    },
  };
}

type Report = (severity: Problem["severity"], path: Path, message: string) => void;

function declaredTest(name: string, context: Context, timezone: string, report: Report): Test {
  const { channels, senders, per } = context;
  const parts = timeTests(context, timezone, report);
  if (channels)
    parts.push(
      ({ stimulus: { where, origin } }) =>
        !!where && !!origin && channels.some((one) => fitsChannel(one, where, origin)),
    );
  if (senders)
    parts.push(
      ({ stimulus: { who, origin } }) => !!who && !!origin && senders.some((rule) => fitsSender(rule, who, origin)),
    );
  if (per) parts.push(({ situation }) => situation.entered(name));
  if (parts.length === 0) report("warning", [], `“${name}” never holds: it has no rule, and nothing can enter it.`);
  checkParts(name, context, report);
  return (occasion) => parts.length > 0 && parts.every((part) => part(occasion));
}

function timeTests({ days, hours }: Context, timezone: string, report: Report): Test[] {
  function parsed<T>(key: string, texts: string[], parse: (text: string) => T | undefined, example: string): T[] {
    return texts.flatMap((text, index) => {
      const value = parse(text);
      if (value === undefined) report("error", [key, index], `“${text}” is not understood. Write ${example}.`);
      return value === undefined ? [] : [value];
    });
  }
  const tests: Test[] = [];
  if (days) {
    const weekdays = new Set(parsed("days", days, parseDays, "a day such as mon, or a range such as mon-fri").flat());
    tests.push(({ stimulus }) => weekdays.has(localParts(stimulus.when, timezone).weekday));
  }
  if (hours) {
    const ranges = parsed("hours", hours, parseHours, "a range of hours such as 09:00-17:00");
    tests.push(({ stimulus }) => {
      const { hour, minute } = localParts(stimulus.when, timezone);
      return ranges.some((includes) => includes(hour * 60 + minute));
    });
  }
  return tests;
}

function checkParts(name: string, context: Context, report: Report): void {
  for (const key of ["channels", "senders", "days", "hours"] as const) {
    if (context[key]?.length === 0)
      report("warning", [key], `“${name}” never holds while its list of ${key} is empty.`);
  }
  for (const [index, rule] of context.senders?.entries() ?? []) {
    if (isBlankRule(rule)) report("warning", ["senders", index], "This names no sender, so it fits nobody.");
  }
  if (!context.lasts) return;
  if (!parseDuration(context.lasts))
    report("error", ["lasts"], `“${context.lasts}” is not a length of time. Write one such as 30m or 2h.`);
  else if (!context.per)
    report("warning", ["lasts"], "This has no effect, since the context is not one that is entered.");
}
