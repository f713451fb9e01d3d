import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { basename, dirname } from "node:path";
import { reasonOf } from "../../core/problem";
import { faultOf, openSqlite, type Sqlite } from "./sqlite";

export interface DatabaseOptions {
  /** What it holds, to end a sentence: "the log". */
  holds: string;
  /** The SQL that leads from each version to the next. A released step never changes: add one. */
  migrations: readonly string[];
  /** For a small, precious file: check all of it on opening, and keep a last good copy beside it. */
  keepCopy?: boolean;
  /** How many milliseconds to wait for another writer, once open. */
  patience?: number;
  onTrouble(text: string): void;
}

/** A call that meets damage throws, and the next one finds the file replaced. */
export interface Database extends Sqlite {
  /** False if it works in memory because its file cannot be used. */
  isSaved(): boolean;
  /** Renews the last good copy, if one is kept. */
  saveCopy(): void;
  /** An error of this database in plain words. */
  explain(error: unknown): string;
}

class NewerFormat extends Error {}

const DAMAGE = { rawCode: 11 };

/** Opens a file for reading only, and refuses one of a newer format. Version 0 is an empty file. */
export function readDatabase(path: string, migrations: readonly string[]): { db: Sqlite; version: number } {
  const db = openSqlite(path, { readOnly: true });
  try {
    const version = versionOf(db);
    if (version <= migrations.length) return { db, version };
    throw new NewerFormat(
      `${path} was written by a newer Earshot (format ${version}; this one reads up to ${migrations.length}). ` +
        "It was left as it is. Update Earshot to use it.",
    );
  } catch (error) {
    db.close();
    throw error;
  }
}

function versionOf(db: Sqlite): number {
  return db.get<{ user_version: number }>("PRAGMA file.user_version")?.user_version ?? 0;
}

function isSound(db: Sqlite): boolean {
  return db.get<{ quick_check: string }>("PRAGMA file.quick_check(1)")?.quick_check === "ok";
}

function inspect(path: string, { migrations, keepCopy }: DatabaseOptions): void {
  const { db, version } = readDatabase(path, migrations);
  try {
    const foreign = version < 0 || (version === 0 && db.get("SELECT 1 FROM file.sqlite_schema LIMIT 1"));
    const emptied = version === 0 && existsSync(`${path}.good`);
    if (foreign || emptied || (keepCopy && !isSound(db))) throw Object.assign(new Error("It is damaged."), DAMAGE);
  } finally {
    db.close();
  }
}

function connect(path: string, options: DatabaseOptions): Sqlite {
  if (existsSync(path)) inspect(path, options);
  const db = openSqlite(path);
  try {
    db.exec("PRAGMA file.journal_mode = WAL");
    for (let version = versionOf(db); version < options.migrations.length; version++) {
      db.transaction(() => db.exec(`${options.migrations[version]}; PRAGMA file.user_version = ${version + 1}`));
    }
    db.exec(`PRAGMA busy_timeout = ${options.patience ?? 1000}`);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

function setAside(path: string): string {
  let number = 1;
  while (existsSync(`${path}.damaged-${number}`)) number++;
  const aside = `${path}.damaged-${number}`;
  renameSync(path, aside);
  if (existsSync(`${path}-wal`)) renameSync(`${path}-wal`, `${aside}-wal`);
  rmSync(`${path}-shm`, { force: true });
  return aside;
}

function restoreCopy(path: string, options: DatabaseOptions): boolean {
  const copy = `${path}.good`;
  if (!existsSync(copy)) return false;
  try {
    inspect(copy, options);
  } catch (error) {
    if (faultOf(error) !== "damaged") throw error;
    setAside(copy);
    return false;
  }
  copyFileSync(copy, path);
  return true;
}

function replace(path: string, options: DatabaseOptions): Sqlite {
  const aside = setAside(path);
  const outcome = restoreCopy(path, options) ? "Its last good copy is used instead" : "An empty one takes its place";
  options.onTrouble(
    `${path}, which holds ${options.holds}, is damaged. It was kept as ${basename(aside)}. ${outcome}.`,
  );
  return connect(path, options);
}

/**
 * Opens, creates or migrates a database. Throws only for a file of a newer format. Where the file cannot be used at
 * all (a full disk, no permission), it says so and works in memory, so that the bot still runs.
 */
export function openDatabase(path: string, options: DatabaseOptions): Database {
  let saved = path !== ":memory:";
  let inTransaction = false;

  const explain = (error: unknown): string =>
    faultOf(error) === "full"
      ? `The disk is full, so ${options.holds} cannot be saved in ${path}. Free some space.`
      : `${path}, which holds ${options.holds}, cannot be used: ${reasonOf(error)}.`;

  function orInMemory(open: () => Sqlite): Sqlite {
    try {
      return open();
    } catch (error) {
      if (error instanceof NewerFormat) throw error;
      options.onTrouble(
        `${explain(error)} Until Earshot is started again, what it holds is left as it is and not used, and nothing is saved there.`,
      );
      saved = false;
      return connect(":memory:", options);
    }
  }

  let db = orInMemory(() => {
    try {
      mkdirSync(dirname(path), { recursive: true });
      return connect(path, options);
    } catch (error) {
      if (faultOf(error) !== "damaged") throw error;
      return replace(path, options);
    }
  });

  function guarded<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (saved && !inTransaction && faultOf(error) === "damaged") {
        db.close();
        db = orInMemory(() => replace(path, options));
      }
      throw error;
    }
  }

  function saveCopy(): void {
    if (!options.keepCopy || !saved) return;
    const draft = `${path}.good.tmp`;
    try {
      rmSync(draft, { force: true });
      // This reads every row, so a damaged file fails here and never overwrites the good copy.
      db.run("VACUUM file INTO ?", draft);
      renameSync(draft, `${path}.good`);
    } catch (error) {
      options.onTrouble(explain(error));
    }
  }

  saveCopy();
  return {
    exec: (sql) => guarded(() => db.exec(sql)),
    run: (sql, ...parameters) => guarded(() => db.run(sql, ...parameters)),
    all: (sql, ...parameters) => guarded(() => db.all(sql, ...parameters)),
    get: (sql, ...parameters) => guarded(() => db.get(sql, ...parameters)),
    transaction: (work) =>
      guarded(() => {
        const outer = inTransaction;
        inTransaction = true;
        try {
          return db.transaction(work);
        } finally {
          inTransaction = outer;
        }
      }),
    close: () => db.close(),
    isSaved: () => saved,
    saveCopy,
    explain,
  };
}
