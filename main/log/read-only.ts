import { existsSync } from "node:fs";
import { readDatabase } from "../storage/database";
import type { Sqlite } from "../storage/sqlite";
import { LOG_MIGRATIONS } from "./schema";

/** Opens a log for another thread or process to read, beside the bot that writes it. */
export function openLogForReading(path: string): Sqlite {
  if (!existsSync(path)) throw new Error(`There is no log at ${path}.`);
  const { db, version } = readDatabase(path, LOG_MIGRATIONS);
  if (version === LOG_MIGRATIONS.length) return db;
  db.close();
  throw new Error(`${path} is not a log of this version of Earshot. Open its bot once, which brings it up to date.`);
}
