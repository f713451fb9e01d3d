import { isRecord, own } from "../json";
import type { Path } from "../problem";

/** What stands at a path, if anything. A single value counts as the first item of a list. */
export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => {
    if (typeof key === "string") return isRecord(value) ? own(value, key) : undefined;
    return Array.isArray(value) ? value[key] : key === 0 ? value : undefined;
  }, root);
}
