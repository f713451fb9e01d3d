import { expect, test } from "vitest";
import type { Json } from "../../json";
import { captured, matcherOf, NOW, said } from "../../matching/testing";
import type { Moment } from "../builtin";

/** What a phrase that is only this entity captures. Unless told otherwise, it is Monday 20 April 2026 in Chicago. */
export function first(entity: string, text: string, { now = NOW, ...bot }: Partial<Moment> = {}): Json | undefined {
  const listener = { phrases: [`{{value:${entity}}}`], notIn: [] };
  const matcher = matcherOf([listener], { timezone: "America/Chicago", ...bot });
  return captured(matcher, said(text, undefined, {}, { when: now }))?.value;
}

/** One test for each text with its value, and one for each near miss. */
export function reads(
  entity: string,
  values: Record<string, Json>,
  refused: string[] = [],
  moment: Partial<Moment> = {},
): void {
  for (const [text, value] of Object.entries(values)) {
    test(`${entity} reads “${text}”`, () => expect(first(entity, text, moment)).toEqual(value));
  }
  for (const text of refused) {
    test(`${entity} does not read “${text}”`, () => expect(first(entity, text, moment)).toBeUndefined());
  }
}
