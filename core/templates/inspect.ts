import { analyzeSync, type Template } from "liquidjs";
import type { Span } from "../problem";
import { explainError } from "./errors";
import { isTemplated, parseExpression, parseTemplate } from "./parse";

/** A variable that a template reads. */
export interface Use {
  name: string;
  /** The key after the name, when it is written out: `pints` in `user.pints`. */
  key?: string;
  span: Span;
}

export interface Inspection {
  mistake?: { message: string; span?: Span };
  uses: Use[];
}

export function inspectTemplate(source: string): Inspection {
  return isTemplated(source) ? inspect(source, () => parseTemplate(source)) : { uses: [] };
}

export function inspectExpression(source: string): Inspection {
  if (isTemplated(source)) return inspectTemplate(source);
  return inspect(source, () => {
    const value = parseExpression(source);
    // The analysis asks a template for nothing but its arguments.
    return [{ arguments: () => [value] } as unknown as Template];
  });
}

function inspect(source: string, parse: () => Template[]): Inspection {
  try {
    const variables = Object.values(analyzeSync(parse(), { partials: false }).globals).flat();
    const uses = variables.map(({ segments: [root, key], location: { row, col } }): Use => {
      const name = String(root);
      const start = source.split("\n", row - 1).reduce((sum, line) => sum + line.length + 1, col - 1);
      return { name, key: typeof key === "string" ? key : undefined, span: { start, end: start + name.length } };
    });
    return { uses: uses.filter(({ name }) => name !== "forloop") };
  } catch (error) {
    return { mistake: explainError(error), uses: [] };
  }
}
