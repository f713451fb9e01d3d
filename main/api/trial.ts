import type { Handlers } from "../../core/api/contract";
import type { trialRequests } from "../../core/api/trial";
import { createRehearsal } from "../../core/engine/create-rehearsal";
import { explainDecision, type Program } from "../../core/engine/engine";
import type { Rehearsal } from "../../core/engine/rehearsal";
import { sampleMessage } from "../../core/message";
import type { Scripts } from "../../core/scripts";
import type { HostedBot } from "../bots/hosted-bot";
import type { Host } from "../host/host";

const SAMPLES = 4;

export function trialHandlers({ bots, clock, scripts: sandbox }: Host): Handlers<typeof trialRequests> {
  const trials = new WeakMap<HostedBot, { rehearsal: Rehearsal; forReal: boolean }>();

  function rehearsalOf(hosted: HostedBot, program: Program, scripts: Scripts, forReal: boolean): Rehearsal {
    const outside = () => (trials.get(hosted)?.forReal ? hosted.outside : undefined);
    const rehearsal =
      trials.get(hosted)?.rehearsal ??
      createRehearsal(program, { scripts, now: clock.now, random: Math.random, outside });
    trials.set(hosted, { rehearsal, forReal });
    rehearsal.load(program);
    return rehearsal;
  }

  async function matcherOf(bot: string): Promise<Program["matcher"]> {
    return (await bots.get(bot).draft.program()).matcher;
  }

  return {
    async "try.cue"({ bot, cue, forReal = false }) {
      const hosted = bots.get(bot);
      const [program, scripts] = await Promise.all([hosted.draft.fullProgram(), sandbox()]);
      const { stimulus, decision, effects } = await rehearsalOf(hosted, program, scripts, forReal).cue(cue);
      if (!stimulus || !decision) return { listeners: [], effects };
      const { taken, matches, running, circumstances } = decision;
      if (taken)
        return { stimulus, listeners: taken.by === "question" ? [taken.listener] : [], takenBy: taken.by, effects };
      const listeners = matches.slice(0, running).map(({ listener }) => listener.id);
      return { stimulus, listeners, effects, explanation: explainDecision(program, stimulus, circumstances) };
    },
    "try.prepare": async ({ bot }) => void (await bots.get(bot).draft.fullProgram()),
    "try.reset": ({ bot }) => void trials.delete(bots.get(bot)),
    "language.samples": async ({ bot, text }) => (await matcherOf(bot)).samples(text, SAMPLES),
    "language.suggest": async ({ bot, text }) => (await matcherOf(bot)).suggest(sampleMessage(text, clock.now())),
    "language.find": async ({ bot, text, entity }) =>
      (await matcherOf(bot)).find(entity, sampleMessage(text, clock.now())),
  };
}
