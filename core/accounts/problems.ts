import type { Fix, Path, Problem } from "../problem";

export function error(path: Path, message: string, fix?: Fix): Problem {
  return { severity: "error", path, message, ...(fix && { fixes: [fix] }) };
}

export function warning(path: Path, message: string, fix?: Fix): Problem {
  return { ...error(path, message, fix), severity: "warning" };
}

/** The fix that puts `value` in place of what is there. */
export function use(path: Path, value: string): Fix {
  return { label: `Use ${value}`, path, value };
}
