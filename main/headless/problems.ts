import type { FileProblem } from "../../core/bot/read";
import type { Problem } from "../../core/problem";

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some(({ severity }) => severity === "error");
}

/** In the order of the file, and in the form that editors and CI systems turn into links. */
export function problemLines(path: string, problems: readonly FileProblem[]): string[] {
  return [...problems]
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .map(({ line, column, severity, message }) => `${path}:${line}:${column}: ${severity}: ${message}`);
}
