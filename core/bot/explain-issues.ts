import type { z } from "zod";
import { isRecord } from "../json";
import type { Path } from "../problem";
import { nearestName } from "../spelling";
import { keysFor, recordShape, type Shape, shapeAt } from "./shape";
import { valueAt } from "./value-at";
import { shortened } from "./yaml/explain-syntax";

/** `atKey` places it on the last key of the path rather than on that key's value. */
export interface Finding {
  path: Path;
  message: string;
  atKey?: boolean;
}

const SECRET_KEY = /pass(word|wd|phrase)?$|^pwd$|token$|^(api.?)?key$|secret$/i;
const EXPECTED: Readonly<Record<string, string>> = {
  string: "a text. If this is one, put quotes around it",
  number: "a number, such as 5",
  int: "a whole number, such as 5",
  boolean: "true or false",
  array: "a list, with a dash before each item",
};
const KEYS = "keys with values, each as “key: value” on an indented line of its own";

/** The schema's objections in plain words. */
export function explainIssues(
  issues: readonly z.core.$ZodIssue[],
  data: unknown,
  root: Shape,
  base: Path = [],
): Finding[] {
  return issues.flatMap((issue): Finding[] => {
    const path = [...base, ...issue.path.map((key) => (typeof key === "number" ? key : String(key).replace("\0", "")))];
    const shape = shapeAt(root, path);
    const value = valueAt(data, path);
    if (issue.code === "unrecognized_keys") {
      const record = isRecord(value) ? value : {};
      return issue.keys
        .slice(0, 20)
        .map((key) => ({ path: [...path, key], atKey: true, message: unknownKey(key, record, shape, path) }));
    }
    if (issue.code === "invalid_union" && issue.errors.length > 0)
      return explainIssues(closestBranch(issue.errors), data, root, path);
    const atKey = recordShape(shapeAt(root, path.slice(0, -1))).keys?.has(String(path.at(-1))) === false;
    return [{ path, atKey: atKey && typeof path.at(-1) === "string", message: wrongValue(issue, value, shape, path) }];
  });
}

/** Of the kinds that a value could have been, the one that it misses by least. */
function closestBranch(branches: z.core.$ZodIssue[][]): z.core.$ZodIssue[] {
  const weigh = (issue: z.core.$ZodIssue) =>
    issue.code === "unrecognized_keys" ? issue.keys.length : issue.path.length === 0 ? 1_000 : 2;
  const weight = (issues: z.core.$ZodIssue[]) => issues.reduce((sum, issue) => sum + weigh(issue), 0);
  return branches.reduce((a, b) => (weight(b) < weight(a) ? b : a));
}

function unknownKey(key: string, record: Record<string, unknown>, shape: Shape, path: Path): string {
  if (SECRET_KEY.test(key)) {
    const account = path[0] === "accounts" && /^pass(word)?$/i.test(key) ? String(path[1]) : undefined;
    const variable = account && `, or set EARSHOT_${account.toUpperCase().replace(/[^A-Z\d]/g, "_")}_PASSWORD`;
    return `A bot file never holds a password or token. Remove “${shortened(key)}” and enter it in the app${variable ?? ""}.`;
  }
  const known = keysFor(shape, record);
  const unknown = `“${shortened(key)}” is not a key that can stand here.`;
  const meant = nearestName(key, known);
  if (meant) return `${unknown} Did you mean “${meant}”?`;
  if (/^\u00a0/.test(key)) return "This line is indented with no-break spaces. Use ordinary spaces instead.";
  if (/^\w+:\S/.test(key)) return `A space is missing after the colon in “${shortened(key)}”. Add one.`;
  if (recordShape(shape).keys?.has(key)) return `“${key}” belongs to another kind than this one. Remove it.`;
  if (record[key] === null) return `${unknown} If it is part of a text with a comma, put quotes around that text.`;
  return `${unknown} Check its indentation, or use one of: ${known.join(", ")}.`;
}

function wrongValue(issue: z.core.$ZodIssue, value: unknown, shape: Shape, path: Path): string {
  const key = path.findLast((part) => typeof part === "string") ?? "The file";
  const name = typeof path.at(-1) === "number" ? `Each item of “${key}”` : `“${shortened(String(key))}”`;
  if (issue.code === "custom") return issue.message;
  if (shape.choices) {
    const meant = typeof value === "string" ? nearestName(value, shape.choices) : undefined;
    const advice = meant ? ` Did you mean “${meant}”?` : "";
    return `${name} ${value === undefined ? "is missing. It " : ""}must be one of: ${shape.choices.join(", ")}.${advice}`;
  }
  if (issue.code !== "invalid_type") return `${name} is not allowed as it is. ${issue.message}.`;
  if (value === undefined && typeof path.at(-1) === "string") return `${name} is missing here. Add “${key}:”.`;
  return `${name} must be ${EXPECTED[issue.expected] ?? KEYS}.`;
}
