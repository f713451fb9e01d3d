import { closest, distance } from "fastest-levenshtein";
import type { Path, Problem, Span } from "../problem";

/** Something wrong in one text of a bot, before it is known where in the bot that text is. */
export interface Mistake {
  severity: Problem["severity"];
  message: string;
  span?: Span;
  /** Each is put in the place of the span, or of the whole text when there is no span. */
  replacements?: Array<{ label: string; text: string }>;
}

export function errorOf(message: string, span?: Span): Mistake {
  return { severity: "error", message, ...(span && { span }) };
}

export function problemOf({ replacements, ...mistake }: Mistake, path: Path, text: string): Problem {
  const { start, end } = mistake.span ?? { start: 0, end: text.length };
  const fixes = replacements?.map(({ label, text: piece }) => ({
    label,
    path,
    value: text.slice(0, start) + piece + text.slice(end),
  }));
  return { ...mistake, path, ...(fixes && { fixes }) };
}

/** An error for a name that is not known, which offers the nearest one that is. */
export function unknownName(kind: string, name: string, known: readonly string[], span?: Span): Mistake {
  const mistake = errorOf(`There is no ${kind} called “${name}”.`, span);
  const nearest = nearestName(name.toLowerCase(), known);
  if (!nearest) return mistake;
  const replacements = [{ label: `Use ${nearest}`, text: nearest }];
  return { ...mistake, message: `${mistake.message} Did you mean “${nearest}”?`, replacements };
}

function nearestName(name: string, known: readonly string[]): string | undefined {
  const ending = `.${name.slice(name.lastIndexOf(".") + 1)}`;
  const longer = known.find((other) => other.endsWith(ending));
  if (longer || known.length === 0 || name.length > 100) return longer;
  const nearest = closest(name, known);
  return distance(name, nearest) <= Math.max(2, name.length / 3) ? nearest : undefined;
}

/** “a”, “b” or “c” */
export function quotedChoice(texts: readonly string[]): string {
  const quoted = texts.map((text) => `“${text}”`);
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}` : quoted.join("");
}
