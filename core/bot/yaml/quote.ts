/** What no YAML parser may be trusted to pass through unescaped, and what an editor would hide. */
const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\u2028\u2029\uFEFF\uFFFE\uFFFF]/u;
/** What YAML 1.1 or 1.2 reads as something other than text, so that other tools read the file as Earshot does. */
const NOT_TEXT =
  /^(?:~|null|true|false|yes|no|on|off|y|n|<<|=|[-+]?\.(?:inf|nan)|[-+]?\.?\d[\d_:.]*(?:e[-+]?\d+)?|[-+]?0[xob][\da-f_]+|\d{4}-\d\d?-\d\d?(?:[t ].*)?)$/i;

export function needsEscape(text: string): boolean {
  return NEEDS_ESCAPE.test(text);
}

export function quoted(text: string): string {
  if (/["\\]/.test(text) && !needsEscape(text)) return `'${text.replaceAll("'", "''")}'`;
  return JSON.stringify(text).replace(
    new RegExp(NEEDS_ESCAPE, "gu"),
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Text on one line, in quotes only where it needs them. `flow` is for a place inside brackets. */
export function scalarOf(text: string, flow: boolean): string {
  const risky = /^$|^[\s\-?:,[\]{}#&*!|>'"%@`]|^\.\.\.|[\s:]$|:\s|#/.test(text) || (flow && /[,[\]{}?:']/.test(text));
  return risky || needsEscape(text) || NOT_TEXT.test(text) ? quoted(text) : text;
}
