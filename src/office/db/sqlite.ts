import { existsSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import {
  CompiledQuery,
  Kysely,
  sql,
  SqliteDialect,
  type DatabaseConnection,
  type Driver,
  type SqliteDatabase,
  type SqliteStatement,
} from 'kysely';
import type { Database, Db } from './database.ts';
import { codeOf, isFromDamage } from './failures.ts';
import { connectTo, releaseClosedFiles, type Connection, type SqlValue } from './sqlite-driver.ts';
import type { Tables } from './tables.ts';
import { WaitingMark } from './waiting-writers.ts';

const BUSY_TIMEOUT_MS = 30_000;
const CACHED_STATEMENTS = 200;
const WRITER_CACHE_KB = 32_000;
/** A snapshot reads each page about once, so a large cache would only cost memory. */
const SNAPSHOT_CACHE_KB = 2_000;

/** libsql aborts the whole process on a boolean, so nothing but these may reach it. */
function bindable(values: readonly unknown[]): SqlValue[] {
  for (const value of values) {
    if (value !== null && typeof value !== 'string' && typeof value !== 'number') {
      throw new TypeError(`cannot bind a value of type ${typeof value}`);
    }
  }
  return values as SqlValue[];
}

function configure(connection: Connection, cacheKb: number): void {
  connection.exec(`pragma busy_timeout = ${BUSY_TIMEOUT_MS}`);
  connection.exec('pragma journal_mode = wal; pragma synchronous = full');
  connection.exec(`pragma cache_size = -${cacheKb}; pragma journal_size_limit = 67108864`);
  // From here on the waiting is done in `whenFree`.
  connection.exec('pragma busy_timeout = 0');
}

function connect(file: string, cacheKb: number): SqliteDatabase {
  const connection = connectTo(file);
  try {
    configure(connection, cacheKb);
  } catch (error) {
    // A damaged file fails here, and Windows cannot set it aside while it is open.
    connection.close();
    throw error;
  }
  const statements = new Map<string, SqliteStatement>();

  const prepare = (query: string): SqliteStatement => {
    const statement = connection.prepare(query);
    return {
      reader: statement.reader,
      all: (values) => statement.all(bindable(values)),
      run: (values) => statement.run(bindable(values)),
      iterate: (values) => statement.iterate(bindable(values)),
    };
  };
  return {
    prepare(query) {
      // A kept `select *` would go on giving the columns that its table used to have.
      if (statements.size >= CACHED_STATEMENTS || /^\s*alter /i.test(query)) statements.clear();
      const statement = statements.get(query) ?? prepare(query);
      statements.set(query, statement);
      return statement;
    },
    close() {
      statements.clear();
      connection.close();
    },
  };
}

/**
 * Waits for another process's write. SQLite's own wait would stop the whole server, and it looks
 * so seldom that it misses the gaps between an import's transactions.
 */
async function whenFree<T>(statement: () => Promise<T>, mark: WaitingMark): Promise<T> {
  const deadline = performance.now() + BUSY_TIMEOUT_MS;
  let hasWaited = false;
  try {
    for (;;) {
      try {
        return await statement();
      } catch (error) {
        if (!codeOf(error).startsWith('SQLITE_BUSY') || performance.now() > deadline) throw error;
        hasWaited = true;
        mark.leave();
        await pause(1);
      }
    }
  } finally {
    if (hasWaited) mark.remove();
  }
}

function patient(connection: DatabaseConnection, mark: WaitingMark): DatabaseConnection {
  return {
    executeQuery: (query) => whenFree(() => connection.executeQuery(query), mark),
    streamQuery: (query, size) => connection.streamQuery(query, size),
  };
}

class ImmediateDialect extends SqliteDialect {
  readonly #mark: WaitingMark;

  constructor(file: string, cacheKb: number) {
    super({ database: connect(file, cacheKb) });
    this.#mark = new WaitingMark(file);
  }

  override createDriver(): Driver {
    const driver = super.createDriver();
    const run = async (connection: DatabaseConnection, query: string): Promise<void> => {
      await connection.executeQuery(CompiledQuery.raw(query));
    };
    const acquire = driver.acquireConnection.bind(driver);
    driver.acquireConnection = async () => patient(await acquire(), this.#mark);
    // A plain `begin` fails at its first write if a command wrote meanwhile; this one waits.
    driver.beginTransaction = (connection) => run(connection, 'begin immediate');
    // SQLite has already rolled back after a full disk, and that is the error worth seeing.
    driver.rollbackTransaction = (connection) => run(connection, 'rollback').catch(() => {});
    return driver;
  }
}

function open(file: string, cacheKb = WRITER_CACHE_KB): Db {
  return new Kysely<Tables>({ dialect: new ImmediateDialect(file, cacheKb) });
}

export function openSqlite(file: string): Database {
  const db = open(file);
  const stopWatching = new WaitingMark(file).watch();
  return {
    db,
    file,
    locksRows: false,
    lock: async () => {},
    shareLock: async () => {},
    lockTables: async () => {},
    async snapshot() {
      const reader = open(file, SNAPSHOT_CACHE_KB);
      await sql`begin`.execute(reader);
      const release = async (): Promise<void> => {
        await sql`rollback`.execute(reader);
        await reader.destroy();
      };
      return { db: reader, release };
    },
    async close() {
      stopWatching();
      await db.destroy();
      await releaseClosedFiles();
    },
  };
}

/** Whether a file is there but is not a sound SQLite database. */
export async function isDamaged(file: string): Promise<boolean> {
  if (!existsSync(file)) return false;
  let db: Db | undefined;
  try {
    db = open(file);
    const { rows } = await sql<{ quick_check: string }>`select * from pragma_quick_check`.execute(
      db,
    );
    return rows[0]?.quick_check !== 'ok';
  } catch (error) {
    if (isFromDamage(error)) return true;
    throw error;
  } finally {
    await db?.destroy();
    await releaseClosedFiles();
  }
}
