import { z } from "zod";
import { nothing, returns } from "./contract";
import { type Subject, subjectSchema } from "./events";

/** What the window may change. */
const preferencesSchema = z.object({
  theme: z.enum(["system", "light", "dark"]),
  /** With no keyring, keep passwords in a file that only this user can read, instead of in memory. */
  secretsInFile: z.boolean(),
});

export const settingsSchema = z.object({
  format: z.literal(1),
  ...preferencesSchema.shape,
  window: z
    .object({ x: z.number(), y: z.number(), width: z.number(), height: z.number(), maximized: z.boolean() })
    .optional(),
});
export type Settings = z.infer<typeof settingsSchema>;

export const DEFAULT_SETTINGS: Settings = { format: 1, theme: "system", secretsInFile: false };

/** Trouble with stored data, shown until it is dismissed. */
export interface Notice {
  id: number;
  text: string;
}

export const settingsRequests = {
  "settings.get": returns<Settings & { desktop: boolean; home: string }>().given(nothing),
  "settings.change": returns().given(preferencesSchema.partial()),
  "notices.list": returns<Notice[]>().given(nothing),
  "notices.dismiss": returns().given(z.object({ id: z.number() })),
  /** The subject waits to be taken, since the window may be only just opening. */
  "alerts.follow": returns().given(subjectSchema),
  "alerts.takeFollowed": returns<Subject | undefined>().given(nothing),
  "jobs.cancel": returns().given(z.object({ job: z.string() })),
  "desktop.openLink": returns().given(z.object({ url: z.url({ protocol: /^https?$/ }) })),
  /** Asks where to save, and gives the path unless the person cancels. */
  "desktop.save": returns<string | undefined>().given(z.object({ name: z.string(), text: z.string() })),
  "desktop.choose": returns<string | undefined>().given(z.object({ kind: z.enum(["file", "folder"]) })),
};
