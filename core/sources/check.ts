import type { Bot } from "../bot/schema";
import { isEmpty } from "../form/field";
import { checkNotifiers } from "../notifiers/check";
import type { Problem } from "../problem";
import type { Scripts } from "../scripts";
import { intervalOf, kindOf, SOURCES } from "./registry";
import type { Source } from "./source";

const SHORTEST_INTERVAL = 1000;

/** What is wrong with a bot's sources, webhook and queues. Scripts are checked only if `scripts` is given. */
export function checkSources(bot: Bot, scripts?: Scripts): Problem[] {
  const problems = Object.entries(bot.sources ?? {}).flatMap(([id, source]) =>
    checkSource(source, scripts).map((problem) => ({ ...problem, path: ["sources", id, ...problem.path] })),
  );
  return [...problems, ...checkNotifiers(bot)];
}

/** Errors, with paths from the source itself. A source that has any is not polled. */
export function checkSource(source: Source, scripts?: Scripts): Problem[] {
  const kind = kindOf(source);
  if (!kind) {
    const message = `Say what this source listens to, with one of: ${SOURCES.map(({ id }) => id).join(", ")}.`;
    return [{ severity: "error", path: [], message }];
  }
  const wrong = { ...kind.check?.(source, scripts), every: everyProblem(source), backlog: backlogProblem(source) };
  return Object.entries(kind.fields).flatMap(([key, { label, required }]): Problem[] => {
    const message = required && isEmpty(source[key]) ? `Fill in “${label}”.` : wrong[key as keyof typeof wrong];
    return message ? [{ severity: "error", path: [key], message }] : [];
  });
}

function everyProblem(source: Source): string | undefined {
  const interval = intervalOf(source);
  if (interval === undefined) return `“${source.every}” is not a length of time. Write it like 30s, 5m or 2h.`;
  return interval < SHORTEST_INTERVAL ? "A source can be checked once a second at most." : undefined;
}

function backlogProblem({ backlog = 0 }: Source): string | undefined {
  const fine = Number.isInteger(backlog) && Number(backlog) >= 0;
  return fine ? undefined : "The number of old items must be a whole number, 0 or more.";
}
