import { z } from "zod";
import { LINE_TRIGGERS } from "../replay/catches";
import type { Catches, ReplayReport } from "../replay/types";
import { aboutBot, returns } from "./contract";

export interface Preview extends ReplayReport {
  /** The live version that the draft was compared with; absent for a bot that was never published. */
  against?: number;
}

export interface PreviewCatches extends Catches {
  /** Whether this is the count of one line among several, rather than of the whole listener. */
  ofLine: boolean;
}

const lineSchema = z.object({ trigger: z.enum(LINE_TRIGGERS), index: z.int().min(0) });

export const previewRequests = {
  /** Plays the `latest` so many entries of the log, or all of them. Absent for a bot that has no log yet. */
  "preview.run": returns<Preview | undefined>().given(
    aboutBot.extend({ job: z.string(), latest: z.int().min(1).optional() }),
  ),
  /** Absent without past chat, or when a newer question overtakes it. A new `revision` asks anew. */
  "preview.catches": returns<PreviewCatches | undefined>().given(
    aboutBot.extend({ listener: z.string(), line: lineSchema.optional(), revision: z.int().optional() }),
  ),
};
