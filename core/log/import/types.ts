import { z } from "zod";
import { originSchema } from "../../message";
import type { Conversation } from "../conversation";
import { timezoneSchema } from "../queries";

export const importOptionsSchema = z.object({
  /** The file's name, with its folders if they are known: it may tell the date and the channel. */
  name: z.string(),
  /** The account to file it under. Earshot's own exports name theirs. */
  origin: originSchema.optional(),
  /** The channel or person, where the file does not say or says wrongly. */
  where: z.object({ kind: z.enum(["channel", "private"]), name: z.string().trim().min(1) }).optional(),
  /** The zone of the times in the file. UTC unless given. */
  timezone: timezoneSchema.optional(),
  /** The day on which the file starts, if neither it nor its name tells. */
  day: z.iso.date().optional(),
  /** For a file that is not Unicode, in place of a guess. */
  encoding: z.string().optional(),
});
export type ImportOptions = z.infer<typeof importOptionsSchema>;

export type LogFormat =
  "irssi" | "WeeChat" | "ZNC" | "HexChat" | "plain" | "Earshot text" | "Earshot JSON lines" | "Earshot CSV";

/** What reading a file showed. */
export interface Reading {
  format: LogFormat;
  /** The day that was taken for a file that tells none. */
  assumedDay?: string;
  /** How many lines were not understood, and the first of them. In a CSV file, `line` counts rows. */
  skipped: number;
  skippedLines: Array<{ line: number; text: string }>;
}

export interface ImportReport extends Reading {
  encoding: string;
  added: number;
  /** Lines that were in the log already. */
  duplicates: number;
  /** Where the lines went, and when the first and last of them were said. */
  conversations: Conversation[];
  from: number;
  to: number;
}

/** `done` goes from 0 up to `total`. */
export interface Progress {
  done: number;
  total: number;
}
