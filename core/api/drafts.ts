import { z } from "zod";
import type { Change } from "../bot/diff";
import type { Bot } from "../bot/schema";
import type { Problem } from "../problem";
import { aboutBot, returns } from "./contract";
import { editSchema } from "./edits";

export interface DraftCheck {
  /** The revision of the draft that this is about. */
  revision: number;
  problems: Problem[];
  /** How many changes are not live; absent for a bot that was never published. */
  unpublished?: number;
  /** Whether the running bot has yet to take up the version that was last published. */
  publishing: boolean;
  /** Whether the draft is on disk as it stands. */
  saved: "yes" | "soon" | "failed";
  /** Whether it is still learning from its examples. */
  learning: boolean;
}

export interface VersionSummary {
  number: number;
  when: number;
  note?: string;
  live: boolean;
}

const aboutVersion = aboutBot.extend({ number: z.int() });

export const draftRequests = {
  "draft.get": returns<{ draft: Bot; revision: number }>().given(aboutBot),
  /**
   * Refused unless the draft is at revision `base`. Each accepted request adds one to the revision. `fromFile` marks
   * the undoing or redoing of a change that the owner did not type, which no password follows.
   */
  "draft.edit": returns().given(
    aboutBot.extend({ base: z.int(), edits: z.array(editSchema), fromFile: z.boolean().optional() }),
  ),
  "draft.check": returns<DraftCheck>().given(aboutBot),
  /** What Publish would change. */
  "draft.changes": returns<Change[]>().given(aboutBot),
  "draft.publish": returns<number>().given(aboutBot.extend({ note: z.string().optional() })),
  /** Newest first. */
  "versions.list": returns<VersionSummary[]>().given(aboutBot),
  "versions.get": returns<Bot>().given(aboutVersion),
  /** What it changed from the version before. */
  "versions.changes": returns<Change[]>().given(aboutVersion),
  /** Publishes it again, leaving the draft alone. */
  "versions.goBack": returns<number>().given(aboutVersion),
};
