import { z } from "zod";
import type { MessageEntry } from "../log/entry";
import { gistOf } from "./likeness";

/** Messages that say the same thing in the same words. */
export interface Wording {
  key: string;
  count: number;
  latest: MessageEntry;
}

export interface InboxGroup {
  count: number;
  lastTime: number;
  /** The commonest first: that is the one to show and to teach. To dismiss the group, dismiss all their keys. */
  wordings: Wording[];
}

export const dismissQuerySchema = z.object({
  keys: z.array(z.string()).max(5000),
  /** Brings them back instead. */
  undo: z.boolean().optional(),
});
export type DismissQuery = z.infer<typeof dismissQuerySchema>;

const ALIKE = 0.62;
const MOST_WORDS = 24;

// English only. In other languages all words count, which groups a little more eagerly.
const FILLER = new Set(
  `a an the is are was were be am s re m ll d ve do does did can could would will i me my you your u we us it its this that
   there to of in on at for with and or what whats how hows please pls hey hi hello tell know like about any some`.split(
    /\s+/,
  ),
);

/** Runs of three letters, so that a slip of the finger or another ending changes little. */
function shinglesOf({ latest }: Wording): Set<string> {
  const words = gistOf(latest.stimulus).split(" ");
  const telling = words.filter((word) => !FILLER.has(word));
  const shingles = new Set<string>();
  for (const word of (telling.length > 0 ? telling : words).slice(0, MOST_WORDS)) {
    const padded = `  ${word.slice(0, 30)} `;
    for (let start = 0; start + 3 <= padded.length; start++) shingles.add(padded.slice(start, start + 3));
  }
  return shingles;
}

/** Each wording joins the group whose commonest wording is most like it (by Dice's coefficient), or starts one. */
export function groupByLikeness(wordings: Wording[]): InboxGroup[] {
  const leaders: Array<{ size: number; group: InboxGroup }> = [];
  const holders = new Map<string, number[]>();
  for (const wording of [...wordings].sort((a, b) => b.count - a.count || b.latest.id - a.latest.id)) {
    const shingles = shinglesOf(wording);
    const shared = new Uint16Array(leaders.length);
    for (const shingle of shingles) for (const at of holders.get(shingle) ?? []) shared[at] = (shared[at] ?? 0) + 1;
    let best: { likeness: number; group?: InboxGroup } = { likeness: ALIKE };
    leaders.forEach(({ size, group }, at) => {
      const likeness = (2 * (shared[at] ?? 0)) / (size + shingles.size);
      if (likeness > best.likeness) best = { likeness, group };
    });
    const group = best.group ?? { count: 0, lastTime: 0, wordings: [] };
    if (!best.group) {
      for (const shingle of shingles)
        if (!holders.get(shingle)?.push(leaders.length)) holders.set(shingle, [leaders.length]);
      leaders.push({ size: shingles.size, group });
    }
    group.wordings.push(wording);
    group.count += wording.count;
    group.lastTime = Math.max(group.lastTime, wording.latest.time);
  }
  return leaders.map(({ group }) => group).sort((a, b) => b.count - a.count || b.lastTime - a.lastTime);
}
