import { type Parsed, parseFully } from "./parse-fully";
import { linkAliases } from "./tree";

/** The tree of a text with Unix line ends, or its first fault. Throws a `Refusal` past a limit. */
export function parseTree(text: string): Parsed {
  const parsed = parseFully(text);
  if (parsed.root && text.includes("&")) linkAliases(parsed.root);
  return parsed;
}
