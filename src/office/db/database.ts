import type { Kysely } from 'kysely';
import type { Tables } from './tables.ts';

/** A connection or a transaction. */
export type Db = Kysely<Tables>;

export interface Snapshot {
  db: Db;
  release(): Promise<void>;
}

/** All that differs between SQLite and PostgreSQL. */
export interface Database {
  db: Db;
  /** The SQLite file; undefined on PostgreSQL. */
  file: string | undefined;
  /** Whether rows must be locked by name. SQLite's one writer locks everything. */
  locksRows: boolean;
  /** Holds a named lock until the transaction ends. */
  lock(trx: Db, name: string): Promise<void>;
  /** The same, but any number may share it while nobody holds it alone. */
  shareLock(trx: Db, name: string): Promise<void>;
  /** Keeps every other writer out until the transaction ends. */
  lockTables(trx: Db): Promise<void>;
  /** A consistent view on a connection of its own, so that a long read holds up nobody. */
  snapshot(): Promise<Snapshot>;
  close(): Promise<void>;
}

/** Reads JSON that the office itself wrote. */
export function stored<T>(json: string): T {
  return JSON.parse(json) as T;
}
