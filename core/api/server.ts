import { z } from "zod";
import { aboutBot, returns } from "./contract";

export interface ServerExported {
  /** Its whole path. */
  folder: string;
  /** What the owner still has to see to, in plain words. */
  notes: string[];
}

export const serverRequests = {
  /** A folder to offer for the export: within `parent`, or else within the home folder. */
  "server.suggestFolder": returns<string>().given(aboutBot.extend({ parent: z.string().optional() })),
  /** Writes a folder, on the host's computer, that runs the draft with the grants that the bot has. */
  "server.export": returns<ServerExported>().given(aboutBot.extend({ folder: z.string(), memory: z.boolean() })),
};
