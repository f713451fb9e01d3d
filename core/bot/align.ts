/**
 * For each item of `after`, the index in `before` of the item that it was, or -1 for a new one. Items with the same
 * name are the same. An item with a new name is the one whose place it took, if `mayReplace` agrees.
 */
export function align(
  before: readonly unknown[],
  after: readonly unknown[],
  mayReplace: (from: number, to: number) => boolean = () => true,
): number[] {
  const waiting = new Map<unknown, number[]>();
  for (let index = before.length - 1; index >= 0; index--) {
    const same = waiting.get(before[index]);
    if (same) same.push(index);
    else waiting.set(before[index], [index]);
  }
  const origins = after.map((name) => waiting.get(name)?.pop() ?? -1);
  const taken = new Set(origins);
  let next = 0;
  return origins.map((known, index) => {
    const replaces = known < 0 && next < before.length && !taken.has(next) && mayReplace(next, index);
    const origin = replaces ? next : known;
    if (origin >= 0) next = origin + 1;
    taken.add(origin);
    return origin;
  });
}
