import { join } from "node:path";
import { z } from "zod";
import { DEFAULT_LOG_SETTINGS, logSettingsSchema } from "../../core/log/settings";
import { grantsSchema, NO_GRANTS } from "../../core/outside";
import { openSavedFile, type SavedFile } from "../storage/saved-file";

const localSchema = z.object({
  format: z.literal(1),
  /** The number of the published version; absent for a bot that never was. */
  live: z.int().optional(),
  /** The accounts that are switched on, to be connected again at the next start. */
  connected: z.array(z.string()),
  grants: grantsSchema,
  log: logSettingsSchema,
  /** It came from a file, and its owner has not yet seen what it wants. Until then it connects to nothing. */
  unreviewed: z.boolean().optional(),
  /** The file that it is edited in place in, and the SHA-256 of that file when the two last agreed. */
  file: z.object({ path: z.string(), hash: z.string(), unsaved: z.boolean().optional() }).optional(),
});
/** What is kept about a bot on this machine alone. None of it is ever in the bot file. */
export type Local = z.infer<typeof localSchema>;

export const LOCAL_FILE = "local.json";
export const NEW_LOCAL: Local = { format: 1, connected: [], grants: NO_GRANTS, log: DEFAULT_LOG_SETTINGS };

export function openLocal(folder: string, onTrouble: (text: string) => void): SavedFile<Local> {
  return openSavedFile<Local>({
    path: join(folder, LOCAL_FILE),
    schema: localSchema,
    initial: NEW_LOCAL,
    mirror: true,
    onTrouble,
  });
}
