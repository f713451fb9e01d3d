import type { PhraseStep } from "../language/steps";
import { type Token, tokenAt } from "../language/tokens";
import type { Scene } from "./scene";
import { startsOf } from "./starts";
import { settle } from "./trail";
import { advance, type Thread, type Walk } from "./walk";

/** The walk that keeps captures out of the address to the bot. */
export function bodyWalk(scene: Scene): Walk {
  const { tokens, address, text } = scene;
  const to = address.end < text.length ? tokenAt(tokens, address.end) : tokens.length;
  return { scene, from: tokenAt(tokens, address.start), to };
}

/** The best way in which a phrase occurs in a message, or is the whole of it. */
export function hearPhrase(steps: readonly PhraseStep[], whole: boolean, scene: Scene): Thread | undefined {
  const walk = bodyWalk(scene);
  const heard = bestThread(steps, whole, walk);
  if (heard) return heard;
  // What looked like an address may be a part of the sentence after all: “who is dewey”.
  const wider = { scene, from: scene.address.firm ? walk.from : 0, to: scene.tokens.length };
  return wider.from < walk.from || wider.to > walk.to ? bestThread(steps, whole, wider) : undefined;
}

function bestThread(steps: readonly PhraseStep[], whole: boolean, walk: Walk): Thread | undefined {
  const { tokens } = walk.scene;
  const starts = startsOf(steps, whole, walk);
  if (starts.length === 0) return undefined;
  let needed = whole ? tokens.length : 0;
  while (needed > 0 && tokens[needed - 1]?.optional) needed--;
  for (;;) {
    let best: Thread | undefined;
    for (const thread of advance(steps, starts, walk)) {
      if (!thread.trail || thread.at < needed || !mayEnd(thread, tokens)) continue;
      // Threads come in the order of their ends, so among equals the one that reads furthest stays.
      if (!best || (thread.words - best.words || best.start - thread.start) >= 0) best = thread;
    }
    if (!best || settle(best)) return best;
  }
}

/** Only literal words may stop halfway through a contraction. */
function mayEnd({ at, trail }: Thread, tokens: readonly Token[]): boolean {
  const joint = tokens[at]?.joint;
  if (trail?.step.kind === "mention") return true;
  return !joint || (joint === "loose" && trail?.step.kind === "words");
}
