import { closest, distance } from "fastest-levenshtein";

/** The known name that a mistyped one most likely stands for, if any is near enough. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.slice(0, 60).toLowerCase();
  const folded = known.map((each) => each.toLowerCase());
  const best = folded.length > 0 ? closest(typed, folded) : "";
  const near = best !== "" && distance(typed, best) <= Math.ceil(Math.min(typed.length, best.length) / 3);
  return near ? known[folded.indexOf(best)] : undefined;
}

/** A sentence to put after a complaint about a name, or nothing. */
export function didYouMean(name: string, known: readonly string[]): string {
  const meant = nearestName(name, known);
  return meant === undefined ? "" : ` Did you mean “${meant}”?`;
}
