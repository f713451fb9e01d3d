import { checkAccount } from "../accounts/check";
import { timezoneOf } from "../bot/defaults";
import type { Bot, Listener } from "../bot/schema";
import { isTimezone } from "../calendar";
import type { Classifier } from "../examples/classifier";
import { compileMatcher } from "../matching/compile";
import type { Matcher, Situation } from "../matching/matcher";
import { type Path, type Problem, reasonOf } from "../problem";
import type { Scripts } from "../scripts";
import { checkSources } from "../sources/check";
import { checkListener } from "./check/listener";
import { createResolver } from "./check/mention";
import type { Checked } from "./check/step";
import { checkUnattended } from "./check/unattended";
import { createJoinCheck } from "./check/unjoined";
import type { Program } from "./engine";

export interface CompileOptions {
  scripts: Scripts;
  classifier?: Classifier;
  /** An earlier version. Listeners that are the very same objects are not compiled again. */
  previous?: Program;
}

function under(base: Path, problem: Problem): Problem {
  const fixes = problem.fixes?.map((fix) => ({ ...fix, path: [...base, ...fix.path] }));
  return { ...problem, path: [...base, ...problem.path], ...(fixes && { fixes }) };
}

/** Compiles and checks a bot. It never throws: what is wrong is among the program's problems. */
export function compileProgram(bot: Bot, { scripts, classifier, previous }: CompileOptions): Program {
  const timezone = isTimezone(timezoneOf(bot)) ? timezoneOf(bot) : "UTC";
  const own: Problem[] = [];
  const attempt = <T>(path: Path, work: () => T): T | undefined => {
    try {
      return work();
    } catch (error) {
      own.push({ severity: "error", path, message: `This could not be checked. ${reasonOf(error)}` });
      return undefined;
    }
  };

  const matcher =
    attempt([], () => compileMatcher(bot, { scripts, classifier, previous: previous?.work.matcher })) ??
    compileMatcher({ format: bot.format, name: bot.name, listeners: [] }, { scripts });
  attempt([], () => own.push(...checkSettings(bot, timezone, scripts)));

  const checked = new Map<Listener, Checked>();
  const resolve = createResolver(bot);
  const checkJoined = createJoinCheck(bot);
  const ids = new Set<string>();
  for (const [index, listener] of bot.listeners.entries()) {
    attempt(["listeners", index], () => {
      const found = previous?.work.checked.get(listener) ?? checkListener(listener, scripts);
      checked.set(listener, found);
      const problems = [...found.problems, ...found.mentions.flatMap((mention) => resolve(mention) ?? [])];
      problems.push(...checkUnattended(bot, listener));
      if (ids.has(listener.id) && listener.id.trim()) problems.push(duplicate(listener.id, ids));
      ids.add(listener.id);
      for (const problem of problems) own.push(under(["listeners", index], problem));
      for (const { to, path } of found.targets) own.push(...checkJoined({ to, path: ["listeners", index, ...path] }));
    });
  }

  const broken = new Set<Listener>();
  const problems = [...matcher.problems, ...own].map((problem): Problem => {
    const [section, index] = problem.path;
    const listener = section === "listeners" && problem.severity === "error" ? bot.listeners[Number(index)] : undefined;
    if (listener) broken.add(listener);
    return listener?.enabled === false ? { ...problem, severity: "warning" } : problem;
  });
  return { bot, matcher: without(broken, matcher), problems, broken, timezone, work: { matcher, checked } };
}

function checkSettings(bot: Bot, timezone: string, scripts: Scripts): Problem[] {
  const message = `“${bot.timezone}” is not a time zone, so UTC is used. Give one such as Europe/Paris.`;
  return [
    ...(timezone === timezoneOf(bot) ? [] : [{ severity: "error", path: ["timezone"], message } satisfies Problem]),
    ...Object.entries(bot.accounts ?? {}).flatMap(([id, account]) =>
      checkAccount(account).map((problem) => under(["accounts", id], problem)),
    ),
    ...checkSources(bot, scripts),
  ];
}

function duplicate(id: string, taken: ReadonlySet<string>): Problem {
  let number = 2;
  while (taken.has(`${id}-${number}`)) number++;
  const value = `${id}-${number}`;
  const message = `An earlier listener is also called “${id}”.`;
  return { severity: "error", path: ["id"], message, fixes: [{ label: `Call it ${value}`, path: ["id"], value }] };
}

const MISTAKEN = "It has a problem, and is silent until that is mended.";

/** The same matcher, with some listeners off whatever the situation says, so that the next best can win. */
function without(broken: ReadonlySet<Listener>, matcher: Matcher): Matcher {
  if (broken.size === 0) return matcher;
  const mistaken = new Set([...broken].filter(({ enabled }) => enabled !== false).map(({ id }) => id));
  const guarded = (situation: Situation): Situation => ({
    entered: (context) => situation.entered(context),
    hold: (listener) => (broken.has(listener) ? { kind: "switched-off" } : situation.hold(listener)),
  });
  return {
    ...matcher,
    match: (stimulus, situation) => matcher.match(stimulus, guarded(situation)),
    explain(stimulus, situation) {
      const explanation = matcher.explain(stimulus, guarded(situation));
      const losers = explanation.losers.map((loser) =>
        loser.cause === "switched-off" && mistaken.has(loser.listener) ? { ...loser, reason: MISTAKEN } : loser,
      );
      return { ...explanation, losers };
    },
    admits: (listener, message, situation) => !broken.has(listener) && matcher.admits(listener, message, situation),
  };
}
