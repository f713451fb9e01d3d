import { ircFields } from "../accounts/irc";
import { xmppFields } from "../accounts/xmpp";
import { openStep } from "../actions/step";
import type { Field, Fields, Step } from "../form/field";
import { isRecord, own } from "../json";
import { queueFields, webhookFields } from "../notifiers/schema";
import { kindOf } from "../sources/registry";
import type { PartKind } from "./parts";
import { keysOf } from "./same-data";
import { type Bot, botFields } from "./schema";

export type Setting = "name" | keyof typeof botFields | "webhook";
export const SETTINGS = ["name", ...Object.keys(botFields), "webhook"] as Setting[];

const MOST_LINES = 20;
const LONGEST_LINE = 400;

const LABELS: Readonly<Record<string, string>> = {
  phrases: "Hears",
  whole: "Only as the whole message",
  commands: "Command",
  prefix: "Needs the prefix",
  exact: "Hears exactly",
  regex: "Pattern",
  examples: "Example",
  fallback: "When nothing else matches",
  in: "Only in",
  notIn: "Not in",
  enabled: "Switched on",
  hidden: "Left out of the help",
  continue: "Lets the next match run",
  per: "Applies to each",
  convert: "Converted by",
  turns: "Turn",
};

/** Any value in words, without brackets or quotes. */
export function wordsOf(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(wordsOf).join(" / ") || "none";
  if (!isRecord(value)) return String(value ?? "") || "empty";
  return (
    keysOf(value)
      .map((key) => `${key} ${wordsOf(value[key])}`)
      .join(", ") || "none"
  );
}

/** A thing as lines for people to read, one fact to a line, so that two versions can be compared by line. */
export function describePart(kind: PartKind | "webhook", part: unknown): string[] {
  if (!isRecord(part)) return [wordsOf(part)];
  const fields = fieldsOf(kind, part);
  return keysOf(part).flatMap((key) => {
    const value = part[key];
    if (key === (kind === "listener" ? "id" : kind === "test" ? "name" : undefined)) return [];
    if (kind === "listener" && key === "do") return describeSteps(value, "");
    if (kind === "entity" && key === "phrases" && Array.isArray(value)) return value.map(describeEntry);
    const label = own(fields, key)?.label ?? own(LABELS, key) ?? key.charAt(0).toUpperCase() + key.slice(1);
    return (Array.isArray(value) && value.length > 0 ? value : [value]).map((item) => `${label}: ${wordsOf(item)}`);
  });
}

function fieldsOf(kind: PartKind | "webhook", part: Record<string, unknown>): Fields | undefined {
  if (kind === "account") return part.protocol === "irc" ? ircFields : xmppFields;
  if (kind === "source") return kindOf(part)?.fields;
  return kind === "queue" ? queueFields : kind === "webhook" ? webhookFields : undefined;
}

function describeEntry(entry: unknown): string {
  if (!isRecord(entry)) return wordsOf(entry);
  return entry.value === undefined ? wordsOf(entry.say) : `${wordsOf(entry.say)} means ${wordsOf(entry.value)}`;
}

function describeSteps(steps: unknown, indent: string): string[] {
  return [steps].flat().flatMap((step) => {
    const open = isRecord(step) ? openStep(step as Step) : undefined;
    if (!open) return step ? [indent + wordsOf(step)] : [];
    const { action, values, onError } = open;
    const nested = (label: string, inner: unknown) => [
      `${indent}  ${label}:`,
      ...describeSteps(inner, `${indent}    `),
    ];
    const holdsSteps = (key: string) => own(action.fields, key)?.control.kind === "steps";
    const labelOf = (key: string) => own(action.fields, key)?.label ?? key;
    const given = Object.keys(action.fields).filter((key) => values[key] !== undefined);
    const facts = given
      .filter((key) => !holdsSteps(key))
      .map((key) => (key === action.shorthand ? "" : `${labelOf(key)}: `) + wordsOf(values[key]));
    return [
      `${indent}${action.label}${facts.length > 0 ? ` – ${facts.join("; ")}` : ""}`,
      ...given.flatMap((key) => (holdsSteps(key) ? nested(labelOf(key), values[key]) : [])),
      ...(onError ? nested("If that fails", onError) : []),
    ];
  });
}

export function labelOfSetting(key: Setting): string {
  return key === "name" ? "Name" : key === "webhook" ? "Webhooks" : botFields[key].label;
}

export function describeSetting(bot: Bot, key: Setting): string[] {
  const value = bot[key];
  if (value === undefined) return ["Not set"];
  const control = own<Field>(botFields, key)?.control;
  return control?.kind === "choice" ? [control.options[String(value)] ?? ""] : describePart("webhook", value);
}

export function clipped(lines: string[]): string[] {
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line));
  const more = lines.length - shown.length;
  return more > 0 ? [...shown, `and ${more.toLocaleString("en")} more`] : shown;
}
