import { type Parsed, parseFully } from "./parse-fully";
import { parseQuickly } from "./parse-quickly";
import { linkAliases } from "./tree";

/** Up to this length the library is quick enough, and its faults are the more exact. */
const SMALL = 50_000;

/** The tree of a text with Unix line ends, or its first fault. Throws a `Refusal` past a limit. */
export function parseTree(text: string): Parsed {
  const parsed = (text.length > SMALL ? parseQuickly(text) : undefined) ?? parseFully(text);
  if (parsed.root && text.includes("&")) linkAliases(parsed.root);
  return parsed;
}
