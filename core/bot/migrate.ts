import type { JsonRecord } from "../json";

/** Turns the data of one format into that of the next. */
export type Migration = (data: JsonRecord) => JsonRecord;

/** The first takes format 1 to 2. Whoever raises `FORMAT` adds one here, and a file to samples/. */
export const MIGRATIONS: readonly Migration[] = [];

export function migrate(data: JsonRecord, format: number, migrations = MIGRATIONS): JsonRecord {
  const migrated = migrations.slice(format - 1).reduce((current, step) => step(current), data);
  return { ...migrated, format: migrations.length + 1 };
}
