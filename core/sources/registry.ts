import { z } from "zod";
import { describeDuration, parseDuration } from "../duration";
import { type Fields, shapeOf } from "../form/field";
import { isRecord } from "../json";
import { feedSource } from "./feed";
import { httpSource } from "./http";
import { injourSource } from "./injour";
import { programSource } from "./program";
import type { Source, SourceKind } from "./source";

export const SOURCES: readonly SourceKind[] = [feedSource, injourSource, programSource, httpSource];

export function kindOf(source: Readonly<Record<string, unknown>>): SourceKind | undefined {
  return SOURCES.find(({ id }) => Object.hasOwn(source, id));
}

/** Milliseconds from one poll to the next, or undefined if `every` is not a length of time. */
export function intervalOf(source: Source): number | undefined {
  return parseDuration(String(source.every ?? "").trim() || String(kindOf(source)?.fields.every?.fallback));
}

/** One line for a list of sources. */
export function describeSource(source: Source): string {
  const summary = kindOf(source)?.summary(source) ?? "Not set up yet";
  const interval = intervalOf(source);
  return interval ? `${summary}, every ${describeDuration(interval).replace(/^1 (?=\w+$)/, "")}` : summary;
}

const allFields: Fields = Object.assign({}, ...SOURCES.map(({ fields }) => fields));

/** One object of every kind's keys rather than a union, so that a mistake is reported at its own key. */
export const sourceSchema = z.preprocess(
  (value) => value ?? {},
  z.strictObject(shapeOf(allFields)).superRefine((source, context) => {
    const kind = isRecord(source) ? kindOf(source) : undefined;
    if (!kind) return;
    for (const key of Object.keys(source).filter((key) => !Object.hasOwn(kind.fields, key)))
      context.addIssue({ code: "custom", path: [key], message: `A source with “${kind.id}” cannot have “${key}”.` });
  }),
) as z.ZodType<Source>;
