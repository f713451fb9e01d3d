import { z } from "zod";
import type { Catches, ReplayReport } from "../replay/types";
import { aboutBot, returns } from "./contract";

export interface Preview extends ReplayReport {
  /** The live version that the draft was compared with; absent for a bot that was never published. */
  against?: number;
}

export const previewRequests = {
  /** Plays the `latest` so many entries of the log, or all of them. Absent for a bot that has no log yet. */
  "preview.run": returns<Preview | undefined>().given(
    aboutBot.extend({ job: z.string(), latest: z.int().min(1).optional() }),
  ),
  /** Absent without past chat, or when a newer question overtakes it. A new `revision` asks anew. */
  "preview.catches": returns<Catches | undefined>().given(
    aboutBot.extend({ listener: z.string(), revision: z.int().optional() }),
  ),
};
