import { isRecord, type Json, type JsonRecord, own } from "../../json";
import { align } from "../align";
import { sameData } from "../same-data";
import { recordShape } from "../shape";
import type { Spot } from "./emit";
import { isMerge, keyOf, type ListNode, type MapNode, type Node } from "./tree";

/** One entry of a rewritten list or map. */
export interface Planned {
  /** Its index in the old node, or -1 for a new entry. */
  origin: number;
  key: string | number;
  /** Both are missing for an entry that is not part of the bot and stays as written, such as `<<`. */
  before?: Json;
  after?: Json;
}

/** Listeners are known by id and tests by name, so their comments follow them through edits and moves. */
function nameOf(item: Json, { path }: Spot): string {
  return JSON.stringify(path.length === 1 && isRecord(item) ? (item.id ?? item.name) : item);
}

export function planList(node: ListNode, before: Json[], after: Json[], spot: Spot): Planned[] | undefined {
  if (before.length !== node.items.length) return undefined;
  const names = (items: Json[]) => items.map((item) => nameOf(item, spot));
  return align(names(before), names(after)).map((origin, key) => ({
    origin,
    key,
    before: before[origin],
    after: after[key],
  }));
}

export function planMap(
  node: MapNode,
  { before, after }: { before: JsonRecord; after: JsonRecord },
  spot: Spot,
  isIntact: (node: Node) => boolean,
): Planned[] {
  const written = node.pairs.map((pair) => keyOf(pair) ?? "");
  const explicit = new Set(written);
  const merge = node.pairs.find(isMerge);
  const inherits = merge && Object.keys(before).every((key) => Object.hasOwn(after, key)) && isIntact(merge.value);
  const isInherited = (key: string) => inherits && !explicit.has(key) && sameData(own(before, key), own(after, key));
  const keys = Object.keys(after).filter((key) => !isInherited(key));
  const fixed = recordShape(spot.shape).keys !== undefined;
  const origins = align(written, keys, (from) => !fixed && Object.hasOwn(before, written[from] ?? ""));
  const planned = keys.map((key, index): Planned => {
    const origin = origins[index] ?? -1;
    return { origin, key, before: own(before, written[origin] ?? key), after: own(after, key) };
  });
  const foreign = node.pairs.flatMap((pair, origin): Planned[] => {
    const key = written[origin] ?? "";
    return (isMerge(pair) ? inherits : !Object.hasOwn(before, key)) ? [{ origin, key }] : [];
  });
  return fixed ? inFileOrder([...foreign, ...planned]) : [...foreign, ...planned];
}

/** Fixed keys stay in the author's order. A new one follows the key that the schema puts before it. */
function inFileOrder(planned: Planned[]): Planned[] {
  let place = -1;
  const placed = planned.map((entry) => {
    if (entry.origin >= 0) place = entry.origin;
    return { entry, place };
  });
  return placed.sort((a, b) => a.place - b.place).map(({ entry }) => entry);
}
