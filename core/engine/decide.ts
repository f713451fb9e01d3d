import type { Match, Situation } from "../matching/matcher";
import type { Scene } from "../memory/owner";
import type { State } from "../memory/state";
import type { Stimulus } from "../message";
import type { Circumstances, Decision, Program } from "./engine";

/** Answers the matcher from the bot's state, and keeps in `record` the answers that explain a decision. */
export function situationOf({ bot }: Program, state: State, scene: Scene, record: Circumstances = {}): Situation {
  return {
    entered(context) {
      const holds = state.isEntered(bot, context, scene);
      if (holds && !record.entered?.includes(context)) record.entered = [...(record.entered ?? []), context];
      return holds;
    },
    hold(listener) {
      const hold = state.holdOn(listener, scene);
      // That a listener with `enabled: false` is off goes without saying.
      const usual = listener.enabled === false ? "switched-off" : undefined;
      if (hold?.kind === usual) return hold;
      if (hold) record.held = [...(record.held ?? []), [listener.id, hold]];
      else record.switchedOn = [...(record.switchedOn ?? []), listener.id];
      return hold;
    },
  };
}

function countRunning(matches: Match[]): number {
  const last = matches.findIndex(({ listener }) => !listener.continue);
  return last < 0 ? matches.length : last + 1;
}

export function decide(program: Program, state: State, stimulus: Stimulus, scene: Scene): Decision {
  const circumstances: Circumstances = {};
  const matches = program.matcher.match(stimulus, situationOf(program, state, scene, circumstances));
  return { matches, running: countRunning(matches), circumstances };
}
