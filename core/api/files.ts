import { z } from "zod";
import type { Change } from "../bot/diff";
import { choiceSchema } from "../bot/merge";
import type { Reach } from "../bot/reach";
import type { FileProblem } from "../bot/read";
import { type Bot, botSchema } from "../bot/schema";
import { aboutBot, nothing, returns } from "./contract";

/** `excerpt` is the line that it is in. */
export type Mistake = FileProblem & { excerpt?: string };

export interface Reading {
  /** Missing when one of `problems` is an error. */
  bot?: Bot;
  problems: Mistake[];
}

/** An outside edit that waits for the owner: the draft has changed too, or the file wants something new. */
export interface Question {
  /** Names the two versions that were compared, so that an answer never applies to one that nobody saw. */
  about: string;
  mine: Change[];
  theirs: Change[];
  wants: Reach[];
  /** The two sides changed different things. */
  combinable: boolean;
  /** What the two last agreed on is not known, so `theirs` is all that differs from the draft. */
  baseless: boolean;
}

/** How a bot stands with the file that it is edited in place in. */
export type LinkState =
  | { kind: "fine" }
  | { kind: "missing" }
  /** It cannot be read or written. */
  | { kind: "failed"; reason: string }
  | { kind: "broken"; problems: Mistake[] }
  | ({ kind: "asks" } & Question);

const base64 = z.string();
const aboutPath = z.object({ path: z.string() });

export const fileRequests = {
  /** The draft as the text of a file. Refused if that could not be imported again. */
  "files.export": returns<string>().given(
    aboutBot.extend({
      format: z.enum(["yaml", "json"]),
      accounts: z.boolean(),
      listeners: z.array(z.string()).optional(),
    }),
  ),
  /** The system has asked the desktop app to open these. */
  "files.offer": returns().given(z.object({ paths: z.array(z.string()) })),
  /** Each offered file once, with the bot that is edited in it, if one is. */
  "files.takeOffered": returns<Array<{ path: string; bot?: string }>>().given(nothing),
  /** The bytes of a file, as base64. Only on the desktop. */
  "files.load": returns<string>().given(aboutPath),
  "files.readBot": returns<Reading>().given(z.object({ bytes: base64 })),
  "files.decodeSheet": returns<{ text: string; encoding: string }>().given(
    z.object({ bytes: base64, encoding: z.string().optional() }),
  ),
  /** Gives the id of a new bot that has no grants, and connects to nothing until it is reviewed. */
  "files.import": returns<string>().given(z.object({ from: botSchema })),
  /** Refused unless the draft is at revision `base`. No stored password follows an account that it changes. */
  "files.merge": returns().given(
    aboutBot.extend({ base: z.int(), from: botSchema, choices: z.record(z.string(), choiceSchema) }),
  ),
  /** The owner has seen what the bot wants. */
  "files.reviewed": returns().given(aboutBot),
  /** Gives the id of the bot that is edited in this file, unless the file has mistakes. Only on the desktop. */
  "link.open": returns<string | undefined>().given(aboutPath),
  "link.state": returns<(LinkState & { path: string }) | undefined>().given(aboutBot),
  /** After `mine`, gives the path of a copy of what was overwritten. */
  "link.answer": returns<string | undefined>().given(aboutBot.extend({ about: z.string(), keep: choiceSchema })),
  /** Writes a missing file again, from the draft. */
  "link.restore": returns().given(aboutBot),
  /** The bot and the file both stay, and no longer follow each other. */
  "link.end": returns().given(aboutBot),
};
