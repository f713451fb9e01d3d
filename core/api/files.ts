import { z } from "zod";
import { aboutBot, returns } from "./contract";

export const fileRequests = {
  /** The draft as the text of a file. Refused if that could not be imported again. */
  "files.export": returns<string>().given(
    aboutBot.extend({
      format: z.enum(["yaml", "json"]),
      accounts: z.boolean(),
      listeners: z.array(z.string()).optional(),
    }),
  ),
};
