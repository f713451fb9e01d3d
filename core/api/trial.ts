import { z } from "zod";
import type { Effect } from "../engine/rehearsal";
import type { Explanation, Found } from "../matching/matcher";
import type { Stimulus } from "../message";
import { cueSchema } from "../saved-tests/schema";
import { aboutBot, returns } from "./contract";

/** What the draft made of one cue. */
export interface TrialTurn {
  stimulus?: Stimulus;
  /** The listeners that ran. */
  listeners: string[];
  /** Set when the message answered a question or asked for the built-in help. */
  takenBy?: "question" | "help";
  explanation?: Explanation;
  effects: Effect[];
}

const aboutText = aboutBot.extend({ text: z.string() });

/** All of these use the draft, and none touches the live bot. */
export const trialRequests = {
  /** With `forReal`, outside actions are performed instead of shown. */
  "try.cue": returns<TrialTurn>().given(aboutBot.extend({ cue: cueSchema, forReal: z.boolean().optional() })),
  /** Compiles the draft while a message is still being typed. */
  "try.prepare": returns().given(aboutBot),
  /** Forgets Try's memory and resets its clock. */
  "try.reset": returns().given(aboutBot),
  "language.samples": returns<string[]>().given(aboutText),
  "language.suggest": returns<string>().given(aboutText),
  "language.find": returns<Found[]>().given(aboutText.extend({ entity: z.string() })),
};
