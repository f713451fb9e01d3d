import type { Action } from "../../actions/action";
import { talk } from "../../actions/speak/talk";
import { type OpenStep, pathOfField } from "../../actions/step";
import { accountInTarget } from "../../actions/target";
import { type StepText, textsOfStep, variablesOfStep } from "../../actions/texts";
import { parseDuration } from "../../duration";
import { type Field, isEmpty, type Step } from "../../form/field";
import type { Json } from "../../json";
import { isOwnerKind } from "../../memory/owner";
import { isVariableName, parseReference, REFERENCE_ADVICE } from "../../memory/reference";
import type { Path, Problem } from "../../problem";
import type { Scripts } from "../../scripts";
import { nearestName } from "../../spelling";
import { inspectExpression, inspectTemplate, type Use } from "../../templates/inspect";
import type { Mention } from "./mention";
import type { Target } from "./unjoined";

/** What was found in one listener, with paths from the listener. */
export interface Checked {
  problems: Problem[];
  mentions: Mention[];
  targets: Target[];
}

export interface StepCheck {
  step: Step;
  open: OpenStep<Action>;
  path: Path;
  scripts: Scripts;
  /** Only a schedule sets its listener off. */
  alone: boolean;
  /** A schedule is one of the things that do. */
  scheduled: boolean;
  /** The captures, results and built-in variables here, each with its entity. */
  variables(): ReadonlyMap<string, string | undefined>;
  found: Checked;
}

const NOBODY = "Nobody sets a schedule off, so";

export function durationMistake(text: string): string | undefined {
  const length = parseDuration(text);
  if (length === undefined) return `“${text}” is not a length of time. Write it like 30s, 10m or 2h.`;
  return length > 100 * 365 * 86_400_000 ? "A length of time can be 100 years at most." : undefined;
}

function placeOf(
  { step, path }: StepCheck,
  field: string,
  [at, ...deeper]: Array<string | number | undefined> = [],
): Path {
  return [...path, ...pathOfField(step, field, at), ...(deeper as Path)];
}

export function checkStep(check: StepCheck): void {
  const { open, found, path } = check;
  const { action, values } = open;
  for (const [name, field] of Object.entries(action.fields)) checkField(check, name, field, values[name]);
  for (const text of textsOfStep(open)) checkText(check, text);
  for (const { source, field, at } of variablesOfStep(open)) {
    const kind = parseReference(source)?.kind;
    const message = !kind
      ? REFERENCE_ADVICE
      : check.alone && kind !== "bot"
        ? `${NOBODY} only variables of the bot can be used.`
        : "";
    if (message) found.problems.push({ severity: "error", path: placeOf(check, field, [at]), message });
  }
  for (const { field, at, severity, message } of action.check?.(values, (name) => check.variables().get(name)) ?? []) {
    found.problems.push({ severity, path: placeOf(check, field, [at]), message });
  }
  if (action.answers && check.scheduled) {
    found.problems.push({
      severity: "warning",
      path,
      message: `${NOBODY} there is nobody to answer. Use “Say somewhere else”, or put this inside “Talk to people in private”.`,
    });
  }
  if (action.id === talk.id && check.alone && isEmpty(values.to)) {
    found.problems.push({ severity: "error", path: placeOf(check, "to"), message: `${NOBODY} list the people.` });
  }
}

function checkField(check: StepCheck, name: string, field: Field, value: Json | undefined): void {
  const { control, required, label } = field;
  if (isEmpty(value) && !required) return;
  const path = placeOf(check, name);
  const message = isEmpty(value) ? `Fill in “${label}”.` : valueMistake(field, value as Json, check.scripts);
  if (message) check.found.problems.push({ severity: "error", path, message });
  if (message || typeof value !== "string") return;
  if (control.kind === "pick" && control.from !== "secret") {
    check.found.mentions.push({ of: control.from, name: value, path, alone: true });
  }
  if (control.kind === "target" && !value.includes("{")) check.found.targets.push({ to: value, path });
  const account = control.kind === "target" || name === "channel" ? accountInTarget(value) : undefined;
  if (account === undefined) return;
  const start = value.indexOf(account);
  check.found.mentions.push({ of: "account", name: account, path, span: { start, end: start + account.length } });
  if (value.trim() === `${account}/`) {
    check.found.problems.push({ severity: "error", path, message: "Say which channel or person." });
  }
}

function valueMistake({ control, label }: Field, value: Json, scripts: Scripts): string | undefined {
  switch (control.kind) {
    case "duration":
      return durationMistake(String(value));
    case "script":
      return scripts.check(String(value));
    case "name":
      if (isOwnerKind(String(value)) || value === "secrets")
        return `“${value}” already means something. Choose another name.`;
      return isVariableName(String(value))
        ? undefined
        : "A name is one word of letters, digits and _, starting with a letter.";
    case "number": {
      const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = control;
      return Number(value) >= min && Number(value) <= max ? undefined : `“${label}” must be from ${min} to ${max}.`;
    }
    default:
      return undefined;
  }
}

function checkText(check: StepCheck, text: StepText): void {
  const { mistake, uses } = (text.kind === "template" ? inspectTemplate : inspectExpression)(text.source);
  if (!mistake && uses.length === 0) return;
  const path = placeOf(check, text.field, text.at);
  // The span of a key would point into the value beside it.
  const place = (span: Problem["span"]): Pick<Problem, "path" | "span"> =>
    span && !text.partial ? { path, span } : { path };
  if (mistake) check.found.problems.push({ severity: "error", message: mistake.message, ...place(mistake.span) });
  for (const use of uses) {
    const { name, key, span } = use;
    if (check.variables().has(name)) {
      if (!isOwnerKind(name) || key === undefined || key === "size") continue;
      const message = `Here “${name}” is what was taken from the message, not what is remembered. Give that another name.`;
      check.found.problems.push({ severity: "warning", message, ...place(span) });
    } else if (!isOwnerKind(name)) {
      const problem = name === "secrets" ? secretProblem(check, use) : unknownVariable(check, text, use, path);
      if (problem) check.found.problems.push({ ...problem, ...place(span) });
    } else if (key !== undefined) {
      const whole = { ...span, end: span.end + (text.source[span.end] === "." ? 1 + key.length : 0) };
      check.found.mentions.push({ of: "stored", name: `${name}.${key}`, ...place(whole) });
    }
  }
}

function secretProblem({ open }: StepCheck, { key }: Use): Omit<Problem, "path"> | undefined {
  if (!open.action.secrets)
    return { severity: "error", message: "A secret can be used only in a web request, a feed or a program." };
  return key === undefined
    ? { severity: "error", message: "Write the secret's name out, as in secrets.weather." }
    : undefined;
}

function unknownVariable(
  check: StepCheck,
  { source, partial }: StepText,
  { name, span }: Use,
  path: Path,
): Omit<Problem, "path"> {
  const meant = nearestName(name, [...check.variables().keys()]);
  const message = `There is no variable called “${name}” at this point, so it will be empty.`;
  if (!meant) return { severity: "warning", message };
  const value = source.slice(0, span.start) + meant + source.slice(span.end);
  const fixable = !partial && source.slice(span.start, span.end) === name;
  return {
    severity: "warning",
    message: `${message} Did you mean “${meant}”?`,
    ...(fixable && { fixes: [{ label: `Use ${meant}`, path, value }] }),
  };
}
