import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { botSchema } from "../../core/bot/schema";
import { reasonOf } from "../../core/problem";
import { DRAFT_FILE } from "../../main/bots/draft";
import { openSqlite } from "../../main/storage/sqlite";
import { createTemporaryFolder } from "../support/temporary-folder";

export interface Autopsy {
  /** How many files were opened. */
  examined: number;
  damaged: string[];
  /** What interrupted writes have left behind. */
  litter: string[];
}

function examineJson(path: string): void {
  const json = JSON.parse(readFileSync(path, "utf8"));
  if (path.includes(DRAFT_FILE)) botSchema.parse(json);
}

function examineDatabase(path: string): void {
  const db = openSqlite(path);
  try {
    const verdict = db.get<{ integrity_check: string }>("PRAGMA file.integrity_check")?.integrity_check;
    if (verdict !== "ok") throw new Error(verdict);
    if (!db.get("SELECT 1 FROM file.sqlite_schema WHERE name = 'search'")) return;
    db.exec("INSERT INTO search (search) VALUES ('integrity-check')");
    if (db.get("SELECT id FROM entries EXCEPT SELECT rowid FROM search")) throw new Error("A line is not indexed.");
  } finally {
    db.close();
  }
}

/** Opens every file of a data folder. It works on a copy, so that whatever needs recovering is left to Earshot. */
export function examine(home: string): Autopsy {
  const copy = createTemporaryFolder("autopsy");
  cpSync(home, copy.path, { recursive: true, filter: (path) => !statSync(path).isSocket() });
  const names = readdirSync(copy.path, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => /\.(json|db)(\.good)?$/.test(name));
  const damaged = files.flatMap((name) => {
    try {
      (name.includes(".json") ? examineJson : examineDatabase)(join(copy.path, name));
      return [];
    } catch (error) {
      return `${name}: ${reasonOf(error)}`;
    }
  });
  copy.remove();
  return {
    examined: files.length,
    damaged: [...damaged, ...names.filter((name) => name.includes(".damaged"))],
    litter: names.filter((name) => /\.(\d+|tmp|tmp-journal)$/.test(name)),
  };
}
