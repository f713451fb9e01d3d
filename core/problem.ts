import { z } from "zod";
import type { Json } from "./json";

export const pathSchema = z.array(z.union([z.string(), z.number()]));
/** A place in a bot, such as `["listeners", 3, "phrases", 0]`. */
export type Path = z.infer<typeof pathSchema>;

export const spanSchema = z.object({ start: z.number(), end: z.number() });
/** UTF-16 offsets into a text; `end` is exclusive. */
export type Span = z.infer<typeof spanSchema>;

/** One click that mends a problem: put `value` at `path`, or remove what is there when `value` is absent. */
export interface Fix {
  label: string;
  path: Path;
  value?: Json;
}

/** Something wrong with a bot, in plain words. An error under a listener switches that listener off. */
export interface Problem {
  severity: "error" | "warning";
  path: Path;
  message: string;
  span?: Span;
  fixes?: Fix[];
}

/** The words of anything thrown. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
