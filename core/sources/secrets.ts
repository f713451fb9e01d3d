import type { Outside } from "../outside";

/** Written as in an action, though a source's settings are not templates in any other way. */
const SECRET = /\{\{\s*secrets\.([\w-]+)\s*\}\}/g;

export function secretsIn(text: string): string[] {
  return [...text.matchAll(SECRET)].map(([, name = ""]) => name);
}

export function fillSecrets(
  text: string,
  outside: Pick<Outside, "secret">,
  encode: (value: string, at: number) => string = (value) => value,
): string {
  return text.replace(SECRET, (_, name: string, at: number) => encode(outside.secret(name), at));
}

/** What is wrong with braces that are not a secret. */
export function bracesProblem(text: string): string | undefined {
  if (!text.replace(SECRET, "").includes("{{")) return undefined;
  return "In a source, only a secret can stand between double braces, as in {{ secrets.token }}.";
}
