export const COMPARISONS = {
  holds: "is yes, or is set",
  "== false": "is no",
  "== blank": "is empty",
  "!= blank": "is not empty",
  "==": "is",
  "!=": "is not",
  ">": "is more than",
  "<": "is less than",
  ">=": "is at least",
  "<=": "is at most",
  contains: "contains",
};
export type Comparison = keyof typeof COMPARISONS;

export interface Clause {
  left: string;
  comparison: Comparison;
  /** As a person types it: `3`, `some text`, or `{{ variable }}`. */
  right: string;
}

/** A Liquid condition that is simple enough to be picked in a form. */
export interface Condition {
  join: "and" | "or";
  clauses: Clause[];
}

const TEXT = `"(?:[^"\\\\]|\\\\.)*"|'[^'\\\\]*'`;
const VARIABLE = `[\\p{L}_](?:[\\p{L}\\p{M}\\p{N}_.-]|\\[[^\\][]*\\])*`;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const CLAUSE = new RegExp(
  `\\s*(${VARIABLE})(?:\\s*(==|!=|>=|<=|>|<|(?<=\\s)contains(?=\\s))\\s*(${TEXT}|-?[\\d.]+|${VARIABLE}))?(?:\\s+(and|or)\\s|\\s*$)`,
  "guy",
);

export function takesValue(comparison: Comparison): boolean {
  return comparison !== "holds" && !comparison.includes(" ");
}

function writeValue(typed: string): string {
  const variable = /^\s*\{\{\s*([^{}|]+?)\s*\}\}\s*$/.exec(typed)?.[1];
  return variable ?? (NUMBER.test(typed) ? typed : JSON.stringify(typed));
}

function readClause(left: string, sign: string | undefined, right = ""): Clause | undefined {
  const whole = sign === undefined ? "holds" : `${sign} ${right}`;
  if (Object.hasOwn(COMPARISONS, whole)) return { left, comparison: whole as Comparison, right: "" };
  const quoted = /^["']/.test(right);
  const typed = quoted ? right.slice(1, -1).replace(/\\(.)/g, "$1") : NUMBER.test(right) ? right : `{{ ${right} }}`;
  // The text "3" would come back as the number 3.
  return quoted && !writeValue(typed).startsWith('"')
    ? undefined
    : { left, comparison: sign as Comparison, right: typed };
}

/** Undefined for a condition that the form cannot show, such as one that mixes `and` with `or`. */
export function readCondition(text: string): Condition | undefined {
  const matches = [...text.matchAll(CLAUSE)];
  const joins = new Set(matches.flatMap((match) => match[4] ?? []));
  const clauses = matches.flatMap(([, left = "", sign, right]) => readClause(left, sign, right) ?? []);
  const complete =
    matches
      .map(([whole]) => whole)
      .join("")
      .trim() === text.trim() && !matches.at(-1)?.[4];
  if (!complete || joins.size > 1 || clauses.length < matches.length) return undefined;
  return { join: joins.has("or") ? "or" : "and", clauses };
}

/** Clauses that name no variable yet are left out. */
export function writeCondition({ join, clauses }: Condition): string {
  return clauses
    .filter(({ left }) => left.trim())
    .map(({ left, comparison, right }) => {
      if (comparison === "holds") return left.trim();
      return takesValue(comparison)
        ? `${left.trim()} ${comparison} ${writeValue(right)}`
        : `${left.trim()} ${comparison}`;
    })
    .join(` ${join} `);
}
