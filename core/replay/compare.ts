import type { Take } from "./player";
import type { Change, Outcome } from "./types";

type Done = Take["deeds"][number];

/** Silence, then a fallback's answer, then a real one. */
function rankOf({ decision, deeds }: Take): number {
  if (deeds.length === 0) return 0;
  const ran = decision?.matches.slice(0, decision.running) ?? [];
  const isFallback = ({ deed }: Done): boolean =>
    ran.some(({ listener, trigger }) => listener.id === deed.listener && trigger === "fallback");
  return deeds.every(isFallback) ? 1 : 2;
}

/** Which listener does it is no matter. Two texts are alike if each version could have picked the other's. */
function isAlike({ deed: a, others: othersOfA }: Done, { deed: b, others: othersOfB }: Done): boolean {
  if (a.kind !== "speech" || b.kind !== "speech")
    return JSON.stringify({ ...a, listener: "" }) === JSON.stringify({ ...b, listener: "" });
  const [x, y] = [a.speech, b.speech];
  if (x.account !== y.account || x.to !== y.to || x.style !== y.style) return false;
  return x.text === y.text || Boolean(othersOfA?.includes(y.text) && othersOfB?.includes(x.text));
}

export function changeBetween(before: Take, after: Take): Change | undefined {
  const alike =
    before.deeds.length === after.deeds.length &&
    before.deeds.every((done, at) => isAlike(done, after.deeds[at] as Done));
  if (alike) return undefined;
  const rise = rankOf(after) - rankOf(before);
  return rise > 0 ? "new" : rise < 0 ? "lost" : "different";
}

export function outcomeOf({ decision, deeds }: Take): Outcome {
  const ran = decision?.matches.slice(0, decision.running) ?? [];
  const listeners = new Set([...ran.map(({ listener }) => listener.id), ...deeds.map(({ deed }) => deed.listener)]);
  return { listeners: [...listeners], marks: ran[0]?.marks ?? [], deeds: deeds.map(({ deed }) => deed) };
}
