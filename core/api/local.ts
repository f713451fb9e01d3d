import { z } from "zod";
import type { Grants } from "../outside";
import { aboutBot, returns } from "./contract";

/** What the window may know of what is kept about a bot on this machine. */
export interface LocalView {
  grants: Grants;
  /** It came from a file, and its owner has not yet seen what it wants. */
  unreviewed: boolean;
  /** The file that it is edited in place in. */
  file?: { path: string; unsaved?: boolean };
  /** Its data folder. */
  folder: string;
}

export interface FolderView {
  /** As it is written in the bot or the grant. */
  folder: string;
  /** Where that is on this machine. */
  path: string;
  /** Whether it lies within a granted folder. */
  granted: boolean;
}

const permissionSchema = z.discriminatedUnion("grant", [
  z.object({ grant: z.literal("net") }),
  z.object({ grant: z.literal("run") }),
  z.object({ grant: z.literal("read"), folder: z.string().min(1, "Name the folder.") }),
]);
export type Permission = z.infer<typeof permissionSchema>;

export const localRequests = {
  "local.get": returns<LocalView>().given(aboutBot),
  "local.folders": returns<FolderView[]>().given(aboutBot.extend({ folders: z.array(z.string()) })),
  /** Applies at once, to the live bot too. */
  "local.allow": returns().given(aboutBot.extend({ permission: permissionSchema, allowed: z.boolean() })),
};
