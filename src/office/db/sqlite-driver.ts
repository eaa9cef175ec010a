// Node's own SQLite where it has one, and libsql on Node 20. Neither is loaded until a file is opened.
import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type Libsql from 'libsql';

export type SqlValue = string | number | null;

export interface Statement {
  reader: boolean;
  all(values: SqlValue[]): unknown[];
  run(values: SqlValue[]): { changes: number | bigint; lastInsertRowid: number | bigint };
  iterate(values: SqlValue[]): IterableIterator<unknown>;
}

/** Its errors have SQLite's own names for codes, such as SQLITE_BUSY. */
export interface Connection {
  exec(query: string): void;
  prepare(query: string): Statement;
  close(): void;
}

/** The part of `node:sqlite` that is used, which Node 20's types lack. */
interface NodeSqlite {
  DatabaseSync: new (file: string) => Omit<Connection, 'prepare'> & {
    prepare(query: string): NodeStatement;
  };
  StatementSync: { prototype: Partial<NodeStatement> };
}

interface NodeStatement {
  columns(): unknown[];
  all(...values: SqlValue[]): unknown[];
  run(...values: SqlValue[]): ReturnType<Statement['run']>;
  iterate(...values: SqlValue[]): IterableIterator<unknown>;
}

/** SQLite's primary result codes, by number. */
const RESULT_CODES =
  `OK ERROR INTERNAL PERM ABORT BUSY LOCKED NOMEM READONLY INTERRUPT IOERR CORRUPT
  NOTFOUND FULL CANTOPEN PROTOCOL EMPTY SCHEMA TOOBIG CONSTRAINT MISMATCH MISUSE NOLFS AUTH FORMAT
  RANGE NOTADB`.split(/\s+/);

function withResultCode<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { errcode } = error as { errcode?: number };
    if (errcode === undefined) throw error;
    // An extended code keeps its primary one in the low byte.
    const name = RESULT_CODES[errcode & 0xff] ?? 'ERROR';
    throw Object.assign(error as Error, { code: `SQLITE_${name}` });
  }
}

/** Undefined before Node 22.16, which was the first that could say whether a statement has rows. */
function nodeSqlite(): NodeSqlite | undefined {
  const { emitWarning } = process;
  // Node 22 calls the module experimental on standard error, where our logs and messages go.
  process.emitWarning = () => {};
  try {
    const sqlite = process.getBuiltinModule('node:sqlite') as NodeSqlite | undefined;
    return sqlite?.StatementSync.prototype.columns ? sqlite : undefined;
  } finally {
    process.emitWarning = emitWarning;
  }
}

function connectWithNode({ DatabaseSync }: NodeSqlite, file: string): Connection {
  const connection = withResultCode(() => new DatabaseSync(file));
  return {
    exec: (query) => withResultCode(() => connection.exec(query)),
    prepare(query) {
      const statement = withResultCode(() => connection.prepare(query));
      return {
        reader: statement.columns().length > 0,
        all: (values) => withResultCode(() => statement.all(...values)),
        run: (values) => withResultCode(() => statement.run(...values)),
        iterate: (values) => withResultCode(() => statement.iterate(...values)),
      };
    },
    close: () => connection.close(),
  };
}

function connectWithLibsql(file: string): Connection {
  const Database = createRequire(import.meta.url)('libsql') as typeof Libsql;
  const connection = new Database(file);
  return {
    exec: (query) => void connection.exec(query),
    prepare(query) {
      const statement = connection.prepare(query);
      return {
        reader: statement.columns().length > 0,
        all: (values) => statement.all(values),
        run: (values) => statement.run(values),
        iterate: (values) => statement.iterate(values) as IterableIterator<unknown>,
      };
    },
    close: () => void connection.close(),
  };
}

export function connectTo(file: string): Connection {
  const sqlite = nodeSqlite();
  return sqlite ? connectWithNode(sqlite, file) : connectWithLibsql(file);
}

/**
 * libsql keeps a closed file open until its statements are collected, and Windows will not rename
 * or delete an open file.
 */
export async function releaseClosedFiles(platform = process.platform): Promise<void> {
  if (platform !== 'win32' || nodeSqlite()) return;
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  await nextTurn();
  collect();
  // Native objects are freed in the turn after their collection.
  await nextTurn();
}
