import type { LogEntry } from "../entry";

/** Tells of a line that was not understood, by its index. */
export type Skip = (index: number, text: string) => void;

/** The entries of a file in its order, each with how far through the file it lies, from 0 to 1. */
export type Entries = Generator<{ entry: LogEntry; share: number }>;
