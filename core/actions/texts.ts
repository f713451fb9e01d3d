import { isRecord, type Json } from "../json";
import { parseReference } from "../memory/reference";
import type { Path } from "../problem";
import type { OpenStep } from "./step";

/** A template or an expression within a step. */
export interface StepText {
  kind: "template" | "expression";
  source: string;
  field: string;
  /** The item or pair of the field, and any keys below that. */
  at: Path;
  /** A key of a stored variable, which is only a part of the text at that place. */
  partial?: boolean;
}

/** A stored variable that a step names. */
export interface StepVariable {
  source: string;
  field: string;
  at?: string;
}

function stringsIn(value: Json | undefined, at: Path = []): Array<[source: string, at: Path]> {
  if (typeof value === "string") return [[value, at]];
  if (Array.isArray(value)) return value.flatMap((item, index) => stringsIn(item, [...at, index]));
  return isRecord(value) ? Object.entries(value).flatMap(([key, item]) => stringsIn(item, [...at, key])) : [];
}

export function variablesOfStep({ action, values }: OpenStep): StepVariable[] {
  return Object.entries(action.fields).flatMap(([field, { control }]): StepVariable[] => {
    const value = values[field];
    if (control.kind === "variable" && typeof value === "string" && value.trim()) return [{ source: value, field }];
    const named = control.kind === "pairs" && control.keys === "variable" && isRecord(value);
    return named ? Object.keys(value).map((at) => ({ source: at, field, at })) : [];
  });
}

/** Every template and expression of a step, but not those of the steps within it. */
export function textsOfStep(open: OpenStep): StepText[] {
  const written = Object.entries(open.action.fields).flatMap(([field, { control }]): StepText[] => {
    const isExpression = control.kind === "condition" || control.kind === "expression";
    if (!isExpression && !["template", "templates", "target", "pairs"].includes(control.kind)) return [];
    const kind = isExpression ? "expression" : "template";
    return stringsIn(open.values[field]).flatMap(([source, at]) => (source.trim() ? { kind, source, field, at } : []));
  });
  const keys = variablesOfStep(open).flatMap(({ source, field, at }) =>
    (parseReference(source)?.keys ?? []).map(
      (key): StepText => ({ kind: "expression", source: key, field, at: at === undefined ? [] : [at], partial: true }),
    ),
  );
  return [...written, ...keys];
}
