/** What a column holds, with the words for it in a preview. */
export const ROLES = {
  entry: "Entry",
  synonyms: "Other ways to say it",
  value: "Value",
  question: "Question",
  answer: "Answer",
  id: "Listener's id",
  group: "Group",
  ignore: "Leave out",
} as const;
export type Role = keyof typeof ROLES;

/** An entity's list, or questions with their answers. */
export type Purpose = "entries" | "answers";

const HEADINGS: ReadonlyArray<[Role, RegExp]> = [
  ["question", /^(q|questions?|prompts?|triggers?|utterances?|fragen?|preguntas?|domanda|pergunta|vraag|вопрос|質問)$/],
  [
    "answer",
    /^(a|answers?|reply|replies|responses?|antwort(en)?|r[ée]ponses?|respuestas?|risposta|resposta|antwoord|ответ|答え|回答)$/,
  ],
  [
    "synonyms",
    /^(synonym[se]?|synonymes|sin[óo]nimos?|alias(es)?|also|aka|variants?|alternatives?|examples?|other (names|ways to say it))$/,
  ],
  ["entry", /^(entry|entries|names?|phrases?|terms?|words?|items?|say|nom|nombre|begriff)$/],
  ["value", /^(values?|codes?|canonical|wert|valeur|valor)$/],
  ["id", /^(id|listener|intent)$/],
  ["group", /^(groups?|category|topic|section|kategorie|cat[ée]gorie)$/],
  ["ignore", /^(notes?|comments?|remarks?)$/],
];

/** “Question 2” and “ANSWER:” count too. */
export function roleOfHeading(cell: string): Role | undefined {
  if (cell.length > 40) return undefined;
  const word = cell
    .toLowerCase()
    .replace("(s)", "")
    .replace(/[\s_]+/g, " ")
    .replace(/(?<=\p{L}{2})[\s\d#-]+$|\s*[:*]$/u, "");
  return HEADINGS.find(([, pattern]) => pattern.test(word))?.[0];
}

export function isNumeric(cell: string): boolean {
  return /^[-+]?\d[\d.,]*$/.test(cell);
}

interface Column {
  named: Role | undefined;
  /** Its first cells that are not empty. */
  cells: string[];
}

function share({ cells }: Column, test: (cell: string) => boolean): number {
  return cells.filter(test).length / Math.max(cells.length, 1);
}

function asks(column: Column): number {
  return share(column, (cell) => /[?？؟]$/.test(cell));
}

function isProse(column: Column): boolean {
  return share(column, (cell) => /\S\s+\S+\s+\S.*[.!]$/s.test(cell.slice(-200))) >= 0.5;
}

export function guessRoles(
  header: string[] | undefined,
  rows: string[][],
  given?: Purpose,
): { purpose: Purpose; roles: Role[] } {
  const sample = rows.slice(0, 500);
  const columns = (header ?? rows[0] ?? []).map(
    (_, index): Column => ({
      named: roleOfHeading(header?.[index] ?? ""),
      cells: sample.flatMap((row) => row[index] || []),
    }),
  );
  const purpose = given ?? purposeOf(columns);
  return { purpose, roles: purpose === "answers" ? answerRoles(columns) : entryRoles(columns, header) };
}

function purposeOf(columns: Column[]): Purpose {
  if (columns.some(({ named }) => named === "question" || named === "answer")) return "answers";
  if (columns.length < 2 || columns.some(({ named }) => named)) return "entries";
  return columns.some((column) => asks(column) >= 0.3 || isProse(column)) ? "answers" : "entries";
}

function holdsWords(column: Column): boolean {
  return column.cells.length > 0 && share(column, isNumeric) < 1;
}

function answerRoles(columns: Column[]): Role[] {
  const roles = columns.map(
    ({ named }): Role =>
      named === "synonyms" ? "question" : named === "entry" || named === "value" || !named ? "ignore" : named,
  );
  const open = columns.filter(
    ({ named, cells }, index) => roles[index] === "ignore" && named !== "ignore" && cells.length > 0,
  );
  const claim = (role: Role, column: Column | undefined): void => {
    if (!column || columns.some(({ named }) => named === role)) return;
    roles[columns.indexOf(column)] = role;
    open.splice(open.indexOf(column), 1);
  };
  const question = open.find((column) => asks(column) >= 0.3) ?? open.find(holdsWords);
  claim("question", question);
  const later = open.filter((column) => columns.indexOf(column) > roles.indexOf("question"));
  claim("answer", later.find(isProse) ?? later[0] ?? open.find(holdsWords));
  return roles;
}

function entryRoles(columns: Column[], header: string[] | undefined): Role[] {
  const hasValue = columns.some(({ named }) => named === "value");
  const roles = columns.map((column, index): Role => {
    const { named } = column;
    if (named === "entry" || named === "synonyms" || named === "value") return named;
    if (named === "id" && !hasValue) return "value";
    if (header?.[index] || column.cells.length === 0) return "ignore";
    return holdsWords(column) ? "synonyms" : header ? "ignore" : "value";
  });
  if (roles.includes("entry")) return roles;
  const unnamed = columns.filter(({ named, cells }) => !named && cells.length > 0);
  const entry = unnamed.find(holdsWords) ?? (hasValue ? undefined : (unnamed[0] ?? columns[0]));
  return roles.map((role, index) => (columns[index] === entry ? "entry" : role));
}
