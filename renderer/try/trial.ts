import { create } from "zustand";
import type { TrialTurn } from "../../core/api/trial";
import { reasonOf } from "../../core/problem";
import type { Cue } from "../../core/saved-tests/schema";
import { request } from "../api/client";
import { useBotId } from "../stores/draft";

const MOST_EXCHANGES = 100;

/** Who is speaking in Try, where and when. */
export type Persona = Pick<Cue, "who" | "where" | "via" | "sender" | "at" | "contexts">;

export interface Exchange {
  id: number;
  cue: Cue;
  /** Both are absent until the host has answered. */
  turn?: TrialTurn;
  error?: string;
}

export interface Trial {
  persona: Persona;
  /** Perform outside actions instead of showing them. */
  forReal: boolean;
  exchanges: Exchange[];
}

const FRESH: Trial = { persona: {}, forReal: false, exchanges: [] };
const useTrials = create<ReadonlyMap<string, Trial>>(() => new Map());
let lastId = 0;

export function trialOf(bot: string): Trial {
  return useTrials.getState().get(bot) ?? FRESH;
}

export function changeTrial(bot: string, change: Partial<Trial>): void {
  useTrials.setState((trials) => new Map(trials).set(bot, { ...trialOf(bot), ...change }), true);
}

/** What is going on in Try for the open bot. */
export function useTrial<T>(select: (trial: Trial) => T): T {
  const bot = useBotId();
  return useTrials((trials) => select(trials.get(bot) ?? FRESH));
}

/** Says a text, or does something else, as the persona. */
export async function sendCue(bot: string, what: string | Cue): Promise<void> {
  const { persona, forReal, exchanges } = trialOf(bot);
  const own = typeof what === "string" ? { text: what } : what;
  // The clock is set once and then runs on, so that waiting gets somewhere.
  const at = exchanges.findLast(({ cue }) => cue.at)?.cue.at === persona.at ? undefined : persona.at;
  const speaker = own.text !== undefined || own.event !== undefined ? persona : { contexts: persona.contexts };
  const cue: Cue = JSON.parse(JSON.stringify({ ...speaker, at, ...own }));
  const id = ++lastId;
  changeTrial(bot, { exchanges: [...exchanges, { id, cue }].slice(-MOST_EXCHANGES) });
  // The host may still hold a conversation from before the window was reloaded.
  if (exchanges.length === 0) request("try.reset", { bot }).catch(() => {});
  const outcome = await request("try.cue", { bot, cue, forReal }).then(
    (turn) => ({ turn }),
    (error: unknown) => ({ error: reasonOf(error) }),
  );
  changeTrial(bot, {
    exchanges: trialOf(bot).exchanges.map((other) => (other.id === id ? { ...other, ...outcome } : other)),
  });
}
