import type { Json } from "../json";
import { LIMITS } from "../limits";
import type { Stimulus } from "../message";

/** The longest start of a text that fits the limit on a message, in whole characters. */
export function cutText(text: string): string {
  if (text.length * 3 <= LIMITS.messageBytes) return text;
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(LIMITS.messageBytes)).read);
}

function cutData(data: Json): Json {
  const text = typeof data === "string" ? data : JSON.stringify(data ?? null);
  const cut = cutText(text);
  return cut === text ? data : cut;
}

/** The stimulus itself if all of it can be logged, or else a shortened copy. */
export function cutStimulus(stimulus: Stimulus): Stimulus {
  if (stimulus.kind === "schedule") return stimulus;
  if (stimulus.kind === "notifier") {
    const data = cutData(stimulus.data);
    return data === stimulus.data ? stimulus : { ...stimulus, data };
  }
  const what = cutText(stimulus.what ?? "");
  const short = what === (stimulus.what ?? "") ? stimulus : { ...stimulus, what };
  if (short.kind === "event") return cutData(short.data) === short.data ? short : { ...short, data: {} };
  return short.item === undefined || cutData(short.item) === short.item ? short : { ...short, item: undefined };
}
