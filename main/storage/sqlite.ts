import { pathToFileURL } from "node:url";
import Libsql from "libsql";

/** The only kinds that are bound: libsql aborts the whole process on some others. Text ends at a NUL when read. */
export type Parameter = string | number | null;

/** An SQLite file, attached under the name `file`: write `CREATE TABLE file.x` and `PRAGMA file.y`. */
export interface Sqlite {
  exec(sql: string): void;
  /** Gives the number of rows changed. */
  run(sql: string, ...parameters: Parameter[]): number;
  all<Row>(sql: string, ...parameters: Parameter[]): Row[];
  get<Row>(sql: string, ...parameters: Parameter[]): Row | undefined;
  /** All of `work` or none of it. */
  transaction<T>(work: () => T): T;
  close(): void;
}

export interface SqliteOptions {
  readOnly?: boolean;
  /** How many milliseconds to wait for another writer. */
  patience?: number;
}

/** SQLITE_IOERR_SHMSIZE, which is how a full disk shows on opening. */
const NO_ROOM_FOR_WAL_INDEX = 4874;
const FAULTS = { 5: "busy", 6: "busy", 11: "damaged", 13: "full", 26: "damaged" } as const;

/** What kind of trouble an error of SQLite or of the file system stands for. */
export function faultOf(error: unknown): "busy" | "damaged" | "full" | undefined {
  const { code, rawCode = 0, message = "" } = (error ?? {}) as { code?: string; rawCode?: number; message?: string };
  if (code === "ENOSPC" || code === "EDQUOT" || rawCode === NO_ROOM_FOR_WAL_INDEX) return "full";
  if (message.includes("unsupported file format")) return "damaged";
  return FAULTS[(rawCode & 0xff) as keyof typeof FAULTS];
}

function checked(parameters: Parameter[]): Parameter[] {
  for (const value of parameters) {
    if (value !== null && typeof value !== "string" && typeof value !== "number")
      throw new TypeError(`A value of the kind ${typeof value} cannot be stored.`);
  }
  return parameters;
}

function uriOf(path: string, readOnly: boolean): string {
  const { host, pathname } = pathToFileURL(path);
  return `file://${host ? `//${host}` : ""}${pathname}?mode=${readOnly ? "ro" : "rwc"}`;
}

/** A bare connection, with no migration and no repair. `:memory:` is a database that is never saved. */
export function openSqlite(path: string, { readOnly = false, patience = 5000 }: SqliteOptions = {}): Sqlite {
  // libsql keeps a closed database's files open until every statement is collected. Detaching frees them at once.
  const connection = new Libsql(":memory:");
  const statements = new Map<string, Libsql.Statement>();
  let open = true;
  // libsql closes a connection twice, reading freed memory, unless some statement of it is still alive.
  prepared("SELECT 1");

  function live(): Libsql.Database {
    if (!open) throw new Error("The database is closed.");
    return connection;
  }

  function prepared(sql: string): Libsql.Statement {
    const statement = statements.get(sql) ?? live().prepare(sql);
    // A pragma may do its work while it is prepared.
    if (!sql.startsWith("PRAGMA")) statements.set(sql, statement);
    return statement;
  }

  const all = <Row>(sql: string, ...parameters: Parameter[]): Row[] => prepared(sql).all(checked(parameters)) as Row[];

  try {
    connection.exec(`PRAGMA busy_timeout = ${patience}`);
    connection.prepare("ATTACH ? AS file").run([path === ":memory:" ? path : uriOf(path, readOnly)]);
    connection.exec("PRAGMA file.synchronous = NORMAL; PRAGMA file.secure_delete = ON");
    connection.exec("PRAGMA file.journal_size_limit = 8000000; PRAGMA file.cache_size = -8000");
  } catch (error) {
    connection.close();
    throw error;
  }

  return {
    exec: (sql) => void live().exec(sql),
    run: (sql, ...parameters) => prepared(sql).run(checked(parameters)).changes,
    all,
    // libsql's own `get` adds a `_metadata` key to the row.
    get: <Row>(sql: string, ...parameters: Parameter[]) => all<Row>(sql, ...parameters)[0],
    transaction(work) {
      if (live().inTransaction) return work();
      connection.exec("BEGIN IMMEDIATE");
      try {
        const result = work();
        connection.exec("COMMIT");
        return result;
      } catch (error) {
        if (connection.inTransaction) connection.exec("ROLLBACK");
        throw error;
      }
    },
    close() {
      if (!open) return;
      open = false;
      try {
        if (connection.inTransaction) connection.exec("ROLLBACK");
        connection.exec("DETACH file");
      } catch {
        // A file too damaged to detach is let go when its statements are collected.
      }
      connection.close();
      statements.clear();
    },
  };
}
